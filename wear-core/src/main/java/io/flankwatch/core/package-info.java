/** Values that every part of the mathematics shares. Nothing below this package reads a file or a clock. */
package io.flankwatch.core;

/** Shows what a collector would find in a file. */
package io.flankwatch.launcher.inspect;

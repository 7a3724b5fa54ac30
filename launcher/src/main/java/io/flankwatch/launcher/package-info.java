/** The flankwatch command. */
package io.flankwatch.launcher;

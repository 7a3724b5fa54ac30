/** Copies a data folder into one file, and back. */
package io.flankwatch.launcher.backup;

/** The commands that work on recorded tool lives and need no server. */
package io.flankwatch.launcher.lives;

/** The commands that teach a camera station and measure photos. */
package io.flankwatch.launcher.vision;

/** From a photo of a cutting edge to its flank wear. {@link io.flankwatch.vision.Gauge} is the way in. */
package io.flankwatch.vision;

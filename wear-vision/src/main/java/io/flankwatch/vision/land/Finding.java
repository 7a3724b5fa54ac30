package io.flankwatch.vision.land;

/**
 * A land, and how well its width is known.
 *
 * @param sigma the standard deviation of its mean width, in the photo's pixels
 * @param unclear whether a person should look at it
 */
public record Finding(Land land, double sigma, boolean unclear) {}

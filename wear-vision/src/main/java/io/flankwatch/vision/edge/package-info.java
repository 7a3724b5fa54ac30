/** Finds straight edges at any angle, and turns the photo so that one of them lies level. */
package io.flankwatch.vision.edge;

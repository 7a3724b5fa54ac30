/** Draws photos of known wear, for the demo, the tests and the benchmark. */
package io.flankwatch.vision.drawn;

/** Learns from photos with masks where the cutting edge and the wear land are. */
package io.flankwatch.vision.taught;

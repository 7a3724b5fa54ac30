/**
 * Raw samples to frames, and frames to stretches. Every stage is causal and needs no profile, so that a collector and
 * a replay produce the same frames.
 */
package io.flankwatch.core.signal;

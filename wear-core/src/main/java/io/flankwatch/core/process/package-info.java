/**
 * Supervision of a cut from raw samples, after Landers, Ulsoy and Furness, "Process monitoring and control of machining
 * operations". The detectors rest on one fact: a sound edge's chip, and so its force, needs about a revolution of the
 * spindle to change. All limits are shares of the cut's own level and scatter, so units and rates do not matter.
 */
package io.flankwatch.core.process;

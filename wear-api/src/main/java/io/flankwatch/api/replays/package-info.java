/** Runs an uploaded recording through the estimator, and stores nothing. */
package io.flankwatch.api.replays;

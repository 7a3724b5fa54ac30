/** Stores what the estimator says. */
package io.flankwatch.api.ingest;

/** The default method: one Bayesian filter for each edge, over all of its channels and measurements. */
package io.flankwatch.core.fused;

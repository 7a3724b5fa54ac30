/** Learns better profiles from the tools that retire. */
package io.flankwatch.api.learning;

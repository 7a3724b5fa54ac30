/** What follows from a forecast for the running of a shop. */
package io.flankwatch.core.planning;

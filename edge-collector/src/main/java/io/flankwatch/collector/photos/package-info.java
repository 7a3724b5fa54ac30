/** Sends the photos that a camera drops into a folder to the API, which measures them. */
package io.flankwatch.collector.photos;

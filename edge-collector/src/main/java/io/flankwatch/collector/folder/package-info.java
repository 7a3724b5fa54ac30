/** A folder into which an instrument saves its recordings. */
package io.flankwatch.collector.folder;

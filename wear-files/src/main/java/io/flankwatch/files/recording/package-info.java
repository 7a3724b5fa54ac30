/** Recordings of signals, lists of wear readings, and the life folders that hold both. */
package io.flankwatch.files.recording;

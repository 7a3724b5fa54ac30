/** Raw samples at kHz rates from a data acquisition program, laid out as docs/recordings.md says. */
package io.flankwatch.collector.raw;

/** Tells other systems what has happened: one ordered log of events, as a stream and as webhooks. */
package io.flankwatch.api.notices;

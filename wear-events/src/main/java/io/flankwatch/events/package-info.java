/** The topics between the services. Their messages are generated from events.proto. */
package io.flankwatch.events;

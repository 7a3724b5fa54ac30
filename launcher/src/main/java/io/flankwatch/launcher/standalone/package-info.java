/** The whole system in one process, on a real Kafka broker and a real PostgreSQL. */
package io.flankwatch.launcher.standalone;

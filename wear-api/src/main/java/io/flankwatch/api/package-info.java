/** The REST API, and the only owner of the database. */
package io.flankwatch.api;

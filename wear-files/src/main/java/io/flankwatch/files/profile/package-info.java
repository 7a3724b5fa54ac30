/** Profiles as commented YAML. The same text is a file, an event's payload and a row in the database. */
package io.flankwatch.files.profile;

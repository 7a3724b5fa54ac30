/** Thins history as it ages, and lets it go in the end. Measurements and each life's summary stay. */
package io.flankwatch.api.retention;

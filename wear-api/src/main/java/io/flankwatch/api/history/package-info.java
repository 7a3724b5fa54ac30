/** Each tool's estimates and stretches over time. They are many and plain, so they bypass JPA. */
package io.flankwatch.api.history;

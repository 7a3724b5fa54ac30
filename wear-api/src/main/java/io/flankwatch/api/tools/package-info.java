/** Cutting edges, from mount to retirement. */
package io.flankwatch.api.tools;

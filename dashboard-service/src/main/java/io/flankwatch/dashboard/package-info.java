/** The browser interface. It knows the rest of the system only through the public API. */
package io.flankwatch.dashboard;

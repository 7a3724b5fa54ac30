/** Who may call the API. */
package io.flankwatch.api.access;

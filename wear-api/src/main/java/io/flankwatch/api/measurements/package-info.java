/** Direct readings of wear. */
package io.flankwatch.api.measurements;

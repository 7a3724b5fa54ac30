/** The tools as MTConnect assets. */
package io.flankwatch.api.mtconnect;

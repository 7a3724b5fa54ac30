/** Who changed what. */
package io.flankwatch.api.audit;

/** Looks ahead: what will last, what is due when, and what the crib will need. */
package io.flankwatch.api.plans;

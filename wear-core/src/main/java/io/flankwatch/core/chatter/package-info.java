/** Regenerative chatter in turning: where a cut is stable, and what to change where it is not. */
package io.flankwatch.core.chatter;

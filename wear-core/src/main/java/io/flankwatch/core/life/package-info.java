/** Follows one edge through its life by event time. A replay and the live pipeline both run {@link ToolLife}. */
package io.flankwatch.core.life;

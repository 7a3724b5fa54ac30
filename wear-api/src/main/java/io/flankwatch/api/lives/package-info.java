/** Looks back: how much of their life the retired edges gave, and what that saved. */
package io.flankwatch.api.lives;

/** Learns a profile from finished lives, and scores profiles on lives that they have not seen. */
package io.flankwatch.core.learn;

/** Wear from the direction of the force, after Ko and Koren, "Cutting force model for tool wear estimation". */
package io.flankwatch.core.clearance;

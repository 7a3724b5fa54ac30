/**
 * Methods I, II and III in Ulsoy and Koren, "Model-based tool wear estimation in metal cutting": F = F₀(b) + C·b^β·W,
 * where b is the one condition that changes, in steps. Equation numbers are those of the appended paper on them.
 */
package io.flankwatch.core.steps;

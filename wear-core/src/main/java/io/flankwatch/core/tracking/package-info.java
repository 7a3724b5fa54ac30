/** Tracking of parameters that vary, after Ulsoy and Koren, "Model-based tool wear estimation in metal cutting". */
package io.flankwatch.core.tracking;

/** Plots of tool lives, and the report of an evaluation. */
package io.flankwatch.launcher.report;

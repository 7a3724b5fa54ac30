/**
 * Force control by feed, and advice on burrs, chips and temperature, after Landers, Ulsoy and Furness, "Process
 * monitoring and control of machining operations". Equation numbers are theirs.
 */
package io.flankwatch.core.control;

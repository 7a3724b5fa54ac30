/**
 * The observers of Park and Ulsoy, "On-line tool wear estimation using force measurement and a nonlinear observer", whose
 * equation numbers are used here. Time is in minutes.
 */
package io.flankwatch.core.observer;

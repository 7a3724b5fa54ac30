/** What the methods share that give a number proportional to wear: its calibration to millimetres, and a forecast. */
package io.flankwatch.core.index;

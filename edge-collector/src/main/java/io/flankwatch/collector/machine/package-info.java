/** From the values of a control and its sensors to what the lathe is doing, with which tool, and on to frames. */
package io.flankwatch.collector.machine;

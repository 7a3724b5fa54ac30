/** MTConnect: the device model, and an agent over HTTP. */
package io.flankwatch.collector.mtconnect;

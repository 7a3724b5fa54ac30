/** The wear land: its shape, its widths, and how it is found without teaching. */
package io.flankwatch.vision.land;

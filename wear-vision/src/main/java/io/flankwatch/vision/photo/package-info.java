/** Photos and masks as files, and the filters that the other packages share. */
package io.flankwatch.vision.photo;

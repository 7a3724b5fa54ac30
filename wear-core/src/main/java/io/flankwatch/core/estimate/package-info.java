/** What every wear method takes and gives. */
package io.flankwatch.core.estimate;

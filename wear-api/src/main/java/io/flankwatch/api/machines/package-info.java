/** The lathes. One exists from the first time that it reports or has a tool mounted. */
package io.flankwatch.api.machines;

/** What is known of one kind of tool in one kind of work. A scatter is the standard deviation of a logarithm. */
package io.flankwatch.core.profile;

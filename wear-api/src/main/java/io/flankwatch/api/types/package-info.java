/** Kinds of insert, and the profile that each gets in each material. */
package io.flankwatch.api.types;

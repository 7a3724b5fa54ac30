/** Profiles and their versions. */
package io.flankwatch.api.profiles;

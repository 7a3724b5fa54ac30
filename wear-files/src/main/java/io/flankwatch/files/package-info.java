/** Opens users' files, however they were saved, and reports what is wrong with them. */
package io.flankwatch.files;

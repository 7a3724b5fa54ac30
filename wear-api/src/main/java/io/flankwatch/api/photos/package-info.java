/** Photos of edges and the camera stations that take them. Both are kept in the database, so all instances share them. */
package io.flankwatch.api.photos;

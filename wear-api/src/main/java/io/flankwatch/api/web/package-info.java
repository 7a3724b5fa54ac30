/** What all routes share: lists, limits and problems. */
package io.flankwatch.api.web;

/**
 * Feed force and wear from the feed motor's current, after Li, Djordjevich and Venuvinod, "Current-sensor-based feed cutting
 * force intelligent estimation and tool wear condition monitoring".
 */
package io.flankwatch.core.feed;

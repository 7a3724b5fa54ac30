/** What the collectors' supervision reports: alarms with their signals, advice, and stability lobes from modal values. */
package io.flankwatch.api.process;

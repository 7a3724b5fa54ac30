/** What the collector writes to a machine, where its configuration asks for that by name. */
package io.flankwatch.collector.output;

/** SHDR, the line protocol of MTConnect adapters: from an adapter itself, or from a log of one. */
package io.flankwatch.collector.shdr;

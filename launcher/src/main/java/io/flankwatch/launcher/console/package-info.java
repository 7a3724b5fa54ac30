/** What the commands share: their streams and the checking of their options. */
package io.flankwatch.launcher.console;

/** A plant's set-up on one computer, with a process for each part, so that each can be measured or killed by itself. */
package io.flankwatch.launcher.plant;

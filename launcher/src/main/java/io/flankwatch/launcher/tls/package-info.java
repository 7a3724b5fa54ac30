/** The certificate that a standalone system shows to the network. */
package io.flankwatch.launcher.tls;

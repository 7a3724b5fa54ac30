/** What the estimator has raised. */
package io.flankwatch.api.alerts;

/** Commands to the estimator, stored with the change that causes them and sent afterwards. */
package io.flankwatch.api.outbox;

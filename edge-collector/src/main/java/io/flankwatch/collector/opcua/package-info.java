/** OPC UA subscriptions, with certificates and user login. */
package io.flankwatch.collector.opcua;

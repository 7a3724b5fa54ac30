package io.flankwatch.collector.opcua;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Driver;
import io.flankwatch.collector.driver.Feed;
import io.flankwatch.collector.driver.Mapped;
import io.flankwatch.collector.driver.Stamps;
import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.SessionActivityListener;
import org.eclipse.milo.opcua.sdk.client.UaSession;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;

/** Subscribes to nodes. After any break it starts anew, since a subscription that a client takes over may stay silent for ever. */
public final class OpcUaDriver implements Driver {
    private static final double KEEP_ALIVE_MS = 500;
    private static final int QUEUED_VALUES = 20;

    private final Server server;
    private final int intervalMs;
    private final List<Mapped<ExpandedNodeId>> values;

    /** Where an item's values go. */
    private record Target(int position, Mapped<ExpandedNodeId> value) {
        static Target of(OpcUaMonitoredItem item) {
            return (Target) item.getUserObject().orElseThrow();
        }
    }

    public OpcUaDriver(Settings in, Context context) {
        server = new Server(in, context);
        intervalMs = Context.wholeWithin(in, "interval_ms", 100, 10, 10_000);
        values = Mapped.readAll(in, "node", (value, key, ownSection) -> node(value, key));
    }

    static ExpandedNodeId node(Settings in, String key) {
        String text = in.text(key);
        try {
            return ExpandedNodeId.parse(text);
        } catch (RuntimeException e) {
            throw in.mistake(
                    key,
                    BadInputException.quote(text) + " is not a node id such as ns=2;s=Spindle.Load or nsu=URI;i=6001");
        }
    }

    @Override
    public void run(Feed feed) throws IOException, InterruptedException {
        OpcUaClient client = server.connect();
        Listener listener = new Listener(feed);
        OpcUaSubscription subscription = new OpcUaSubscription(client, intervalMs);
        feed.<AutoCloseable>own(() -> {
            var unused = client.disconnectAsync();
        });
        client.addSessionActivityListener(listener);
        try {
            subscription.setTargetKeepAliveInterval(KEEP_ALIVE_MS);
            subscription.setSubscriptionListener(listener);
            feed.connected(Mapped.inputs(values));
            List<OpcUaMonitoredItem> items = items(client, feed);
            subscription.create();
            subscription.addMonitoredItems(items);
            subscription.createMonitoredItems();
            for (OpcUaMonitoredItem item : items) {
                StatusCode result = item.getCreateResult().orElse(StatusCode.BAD);
                if (!result.isGood()) {
                    feed.mistake(Target.of(item)
                            .value
                            .mistake()
                            .apply("the server answers " + name(result) + " for this node"));
                }
            }
            throw new IOException(listener.broken.get());
        } catch (UaException | ExecutionException e) {
            throw server.failed(e);
        }
    }

    /** Namespaces are looked up at each connection, since a server may number them anew when it starts. */
    private List<OpcUaMonitoredItem> items(OpcUaClient client, Feed feed) throws UaException {
        var namespaces = client.readNamespaceTable();
        List<OpcUaMonitoredItem> items = new ArrayList<>();
        for (int position = 0; position < values.size(); position++) {
            Mapped<ExpandedNodeId> value = values.get(position);
            // A server that is starting may not have the namespace yet, so this ends the run.
            NodeId node = value.address()
                    .toNodeId(namespaces)
                    .orElseThrow(() -> value.mistake()
                            .apply("the server has no such namespace; it has "
                                    + String.join(", ", namespaces.toArray())));
            OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(node);
            item.setSamplingInterval(intervalMs);
            item.setQueueSize(UInteger.valueOf(QUEUED_VALUES));
            try {
                item.setUserObject(new Target(
                        position,
                        value.takesDeclaredUnit() ? value.declared(DeclaredUnits.of(client, node), 1) : value));
                items.add(item);
            } catch (BadInputException e) {
                feed.mistake(e);
            }
        }
        return items;
    }

    static String name(StatusCode status) {
        return StatusCodes.lookup(status.getValue()).map(names -> names[0]).orElseGet(status::toString);
    }

    private static final class Listener implements OpcUaSubscription.SubscriptionListener, SessionActivityListener {
        final CompletableFuture<String> broken = new CompletableFuture<>();
        private final Feed feed;
        private final Set<Integer> seen = new HashSet<>();

        private record Change(Target target, double seconds, DataValue value) {}

        Listener(Feed feed) {
            this.feed = feed;
        }

        @Override
        public synchronized void onDataReceived(
                OpcUaSubscription subscription, List<OpcUaMonitoredItem> items, List<DataValue> received) {
            List<Change> changes = new ArrayList<>();
            for (int i = 0; i < items.size(); i++) {
                Target target = Target.of(items.get(i));
                // The first value bears the time of its last change, which may be days ago.
                changes.add(new Change(
                        target, seen.add(target.position) ? Feed.UNTIMED : seconds(received.get(i)), received.get(i)));
            }
            changes.sort(Comparator.comparingDouble(change -> Double.isNaN(change.seconds) ? 0 : change.seconds));
            changes.forEach(this::feed);
        }

        private void feed(Change change) {
            Mapped<ExpandedNodeId> mapped = change.target.value;
            StatusCode status = change.value.getStatusCode();
            Object value = status.isGood() ? change.value.getValue().getValue() : null;
            if (!status.isGood()) {
                feed.note(mapped.input() + " has the status " + name(status));
            } else if (value instanceof LocalizedText text) {
                value = text.getText();
            } else if (value != null
                    && !(value instanceof Number || value instanceof String || value instanceof Boolean)) {
                feed.note(mapped.input() + " is an array or a structure; name a node with a single value");
                value = null;
            }
            mapped.feed(feed, change.target.position, change.seconds, value);
        }

        private static double seconds(DataValue value) {
            DateTime time =
                    value.getSourceTime() == null || value.getSourceTime().isNull()
                            ? value.getServerTime()
                            : value.getSourceTime();
            return time == null ? Feed.UNTIMED : Stamps.plausible(time.getJavaTime() / 1000.0);
        }

        @Override
        public void onKeepAliveReceived(OpcUaSubscription subscription) {
            feed.alive(Feed.UNTIMED);
        }

        @Override
        public void onNotificationDataLost(OpcUaSubscription subscription) {
            broken.complete("notifications of the server were lost");
        }

        @Override
        public void onStatusChanged(OpcUaSubscription subscription, StatusCode status) {
            broken.complete("the server ended the subscription with " + name(status));
        }

        @Override
        public void onSessionInactive(UaSession session) {
            broken.complete("the session with the server was lost");
        }
    }
}

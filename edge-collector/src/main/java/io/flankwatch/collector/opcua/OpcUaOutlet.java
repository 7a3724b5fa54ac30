package io.flankwatch.collector.opcua;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.output.Outlet;
import io.flankwatch.files.Settings;
import java.io.IOException;
import java.sql.Connection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.DoubleFunction;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;

/** A variable of an OPC UA server. Servers take only the variable's own type, so that is read first. */
public final class OpcUaOutlet implements Outlet {
    private static final Map<Class<?>, DoubleFunction<Object>> TYPES = Map.of(
            Boolean.class, value -> value != 0,
            Double.class, value -> value,
            Float.class, value -> (float) value,
            UByte.class, value -> UByte.valueOf(Math.round(value)),
            Short.class, value -> (short) Math.round(value),
            UShort.class, value -> UShort.valueOf((int) Math.round(value)),
            Integer.class, value -> (int) Math.round(value),
            UInteger.class, value -> UInteger.valueOf(Math.round(value)),
            Long.class, Math::round);

    private final Server server;
    private final ExpandedNodeId node;
    private final String text;
    private final Signal signal;

    public OpcUaOutlet(Settings in, Context context, Signal signal) {
        server = new Server(in, context);
        node = OpcUaDriver.node(in, "node");
        text = in.text("node");
        this.signal = signal;
    }

    @Override
    public String protocol() {
        return "opcua";
    }

    @Override
    public Connection connect() throws IOException, InterruptedException {
        OpcUaClient client = server.connect();
        Connection connection = null;
        try {
            NodeId id = node.toNodeId(client.readNamespaceTable())
                    .orElseThrow(() -> refused("the server has no such namespace"));
            connection = new Session(client, id, typeOf(client.readValue(0, TimestampsToReturn.Neither, id)));
            return connection;
        } catch (UaException e) {
            throw server.failed(e);
        } finally {
            if (connection == null) {
                var unused = client.disconnectAsync();
            }
        }
    }

    private DoubleFunction<Object> typeOf(DataValue now) throws IOException {
        Object value = now.getValue().getValue();
        if (value == null) {
            throw refused(
                    now.getStatusCode().isGood() ? "it has no value to show its type" : answers(now.getStatusCode()));
        }
        DoubleFunction<Object> type = TYPES.get(value.getClass());
        if (type == null || (value instanceof Boolean && signal == Signal.PERCENT)) {
            throw refused(signal == Signal.PERCENT ? "it must be a number" : "it must be a Boolean or a number");
        }
        return type;
    }

    private static String answers(StatusCode status) {
        return "the server answers " + OpcUaDriver.name(status);
    }

    private IOException refused(String why) {
        return new IOException(text + ": " + why);
    }

    private final class Session implements Connection {
        private final OpcUaClient client;
        private final NodeId id;
        private final DoubleFunction<Object> type;

        Session(OpcUaClient client, NodeId id, DoubleFunction<Object> type) {
            this.client = client;
            this.id = id;
            this.type = type;
        }

        @Override
        public void write(double value) throws IOException, InterruptedException {
            try {
                // Many servers refuse a write that brings a status or a time. Without a limit, the client would wait
                // for a lost session to return, and then write a stale value.
                StatusCode status = client.writeValuesAsync(
                                List.of(id), List.of(DataValue.valueOnly(Variant.of(type.apply(value)))))
                        .get(1, TimeUnit.SECONDS)
                        .get(0);
                if (!status.isGood()) {
                    throw refused(answers(status));
                }
            } catch (ExecutionException | TimeoutException e) {
                throw server.failed(e);
            }
        }

        @Override
        public void close() {
            var unused = client.disconnectAsync();
        }
    }
}

package io.flankwatch.collector.opcua;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseResultMask;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;

/** Asks a server for the unit of a variable. */
final class DeclaredUnits {

    /** Only the name is compared, since OPC 40501 puts that of a tool's life in its own namespace. */
    private static final String PROPERTY = "EngineeringUnits";

    private DeclaredUnits() {}

    /** Its symbol; empty if the variable has none. */
    static String of(OpcUaClient client, NodeId variable) throws UaException {
        ReferenceDescription[] properties = client.browse(new BrowseDescription(
                        variable,
                        BrowseDirection.Forward,
                        NodeIds.HasProperty,
                        true,
                        UInteger.MIN,
                        UInteger.valueOf(BrowseResultMask.BrowseName.getValue())))
                .getReferences();
        Optional<NodeId> property = (properties == null ? Stream.<ReferenceDescription>empty() : Stream.of(properties))
                .filter(one -> PROPERTY.equals(one.getBrowseName().getName()))
                .flatMap(one -> one.getNodeId().toNodeId(client.getNamespaceTable()).stream())
                .findFirst();
        if (property.isPresent()
                && client.readValue(0, TimestampsToReturn.Neither, property.get())
                                .getValue()
                                .getValue()
                        instanceof ExtensionObject encoded
                && !encoded.isNull()
                && encoded.decode(client.getStaticEncodingContext()) instanceof EUInformation unit) {
            return Objects.requireNonNullElse(unit.getDisplayName().getText(), "")
                    .strip();
        }
        return "";
    }
}

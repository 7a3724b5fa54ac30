package io.flankwatch.api.mtconnect;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.api.history.EstimateView;
import io.flankwatch.api.tools.Tool;
import io.flankwatch.api.tools.ToolView;
import io.flankwatch.api.tools.ToolViews;
import io.flankwatch.api.web.Cursor;
import io.flankwatch.api.web.Page;
import io.flankwatch.core.estimate.ToolState;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.StringWriter;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Flank wear goes in the description: MTConnect's tool life of the type WEAR is a dimensional offset, and not VB. */
@RestController
@Tag(name = "MTConnect")
class AssetRoutes {
    private static final String NAMESPACE = "urn:mtconnect.org:MTConnectAssets:2.4";

    private final ToolViews views;
    private final Clock clock;
    private final Instant startedAt;

    AssetRoutes(ToolViews views, Clock clock) {
        this.views = views;
        this.clock = clock;
        startedAt = clock.instant();
    }

    @Operation(summary = "Gives the mounted tools as MTConnect 2.4 CuttingTool assets; with removed, the others too")
    @GetMapping(path = "/mtconnect/assets", produces = "application/xml;charset=UTF-8")
    String assets(
            @RequestParam(required = false) @Nullable String device,
            @RequestParam(defaultValue = "false") boolean removed,
            @RequestParam(defaultValue = "10000") int count)
            throws XMLStreamException {
        List<ToolView> tools = views.before(
                Cursor.LAST,
                new ToolViews.Filter(device, null, null, null, removed ? null : true),
                Page.requireLimit("count", count));
        StringWriter text = new StringWriter();
        XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
        xml.writeStartDocument("UTF-8", "1.0");
        xml.writeStartElement("MTConnectAssets");
        xml.writeDefaultNamespace(NAMESPACE);
        element(
                xml,
                "Header",
                "",
                "version",
                "2.4.0.0",
                "sender",
                "flankwatch",
                "instanceId",
                startedAt.getEpochSecond(),
                "creationTime",
                clock.instant(),
                "deviceModelChangeTime",
                startedAt,
                "assetBufferSize",
                Page.MOST_ITEMS,
                "assetCount",
                tools.size());
        xml.writeStartElement("Assets");
        for (ToolView tool : tools) {
            asset(xml, tool);
        }
        xml.writeEndDocument();
        xml.close();
        return text.toString();
    }

    private static void asset(XMLStreamWriter xml, ToolView tool) throws XMLStreamException {
        EstimateView now = tool.estimate();
        boolean mounted = tool.status() == Tool.Status.MOUNTED;
        String toolId = requireNonNullElse(tool.toolType(), tool.station()).replaceAll("[^A-Za-z0-9._-]", "_");
        start(
                xml,
                "CuttingTool",
                "assetId",
                tool.id(),
                "serialNumber",
                tool.id(),
                "toolId",
                toolId,
                "timestamp",
                tool.updatedAt(),
                "deviceUuid",
                tool.machine(),
                "removed",
                !mounted);
        String wear = now.wearMm() == null
                ? "Flank wear is not known."
                : String.format(Locale.ROOT, "Flank wear VB %.3f mm of %.3f mm.", now.wearMm(), tool.limitMm());
        element(
                xml,
                "Description",
                "Station " + tool.station() + ". " + wear + (tool.simulated() ? " Simulated." : ""));
        xml.writeStartElement("CuttingToolLifeCycle");
        xml.writeStartElement("CutterStatus");
        boolean broken = now.state() == ToolState.BROKEN || tool.retireReason() == Tool.Reason.BROKEN;
        element(xml, "Status", now.cuttingSeconds() > 0 || broken ? "USED" : "NEW");
        element(
                xml,
                "Status",
                broken
                        ? "BROKEN"
                        : now.state() == ToolState.CHANGE && now.cuttingSeconds() > 0
                                ? "EXPIRED"
                                : tool.status() == Tool.Status.RETIRED ? "UNAVAILABLE" : "AVAILABLE");
        xml.writeEndElement();
        element(
                xml,
                "ToolLife",
                minutes(now.cuttingSeconds()),
                "type",
                "MINUTES",
                "countDirection",
                "UP",
                "initial",
                0,
                "limit",
                now.remainingSeconds() == null ? null : minutes(now.cuttingSeconds() + now.remainingSeconds()));
        if (now.remainingParts() != null) {
            element(
                    xml,
                    "ToolLife",
                    String.valueOf(now.remainingParts().longValue()),
                    "type",
                    "PART_COUNT",
                    "countDirection",
                    "DOWN",
                    "limit",
                    0);
        }
        if (mounted && tool.station().matches("[Tt]?\\d{1,2}")) {
            element(
                    xml,
                    "Location",
                    String.valueOf(Integer.parseInt(tool.station().replaceAll("\\D", ""))),
                    "type",
                    "STATION");
        }
        xml.writeEndElement();
        xml.writeEndElement();
    }

    private static String minutes(double seconds) {
        return String.format(Locale.ROOT, "%.2f", seconds / 60);
    }

    /** The attributes are names and values in turn; a null value is left out. */
    private static void start(XMLStreamWriter xml, String name, @Nullable Object... attributes)
            throws XMLStreamException {
        xml.writeStartElement(name);
        for (int i = 0; i < attributes.length; i += 2) {
            if (attributes[i + 1] != null) {
                xml.writeAttribute(String.valueOf(attributes[i]), String.valueOf(attributes[i + 1]));
            }
        }
    }

    private static void element(XMLStreamWriter xml, String name, String content, @Nullable Object... attributes)
            throws XMLStreamException {
        start(xml, name, attributes);
        xml.writeCharacters(content);
        xml.writeEndElement();
    }
}

package io.flankwatch.collector.mtconnect;

import io.flankwatch.collector.driver.Mapped;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What the control itself counts of its tools' lives. It is shown to the user, and is no measure of wear. */
public final class ToolAssets {
    private static final int MOST_TOOLS = 300;

    private final Map<String, String> linesById = new TreeMap<>();

    /** Takes the CuttingTool assets of a document. */
    public synchronized void read(String source, String text) {
        List<String> facts = new ArrayList<>();
        Xml.walk(source, text, element -> {
            boolean ofWholeTool = element.within("CuttingItem") == null;
            // A life of the type WEAR is a dimensional offset, not a wear land.
            if (element.name().equals("ToolLife") && !element.get("type").equals("WEAR") && ofWholeTool) {
                facts.add(life(element));
            } else if (element.name().equals("Status") && ofWholeTool) {
                facts.add(element.text());
            } else if (element.name().equals("CuttingTool")) {
                if (linesById.size() < MOST_TOOLS || linesById.containsKey(element.get("assetId"))) {
                    linesById.put(shortened(element.get("assetId")), shortened(String.join("; ", facts)));
                }
                facts.clear();
            }
        });
    }

    private static String life(Xml.Element life) {
        String what = life.text() + (life.get("type").equals("MINUTES") ? " min" : " parts");
        if (life.get("countDirection").equals("DOWN")) {
            return what + " left";
        }
        double limit = Mapped.number(life.get("limit"));
        return what + (limit > 0 ? " of " + life.get("limit") : ", no limit");
    }

    private static String shortened(String text) {
        return text.substring(0, Math.min(text.length(), 120)).replaceAll("\\p{Cc}", " ");
    }

    /** Under a heading; empty if there are no tools. */
    public synchronized List<String> lines() {
        return linesById.isEmpty()
                ? List.of()
                : Stream.concat(
                                Stream.of("The control's own count of tool life:"),
                                linesById.entrySet().stream()
                                        .map(tool -> "  " + tool.getKey() + ": " + tool.getValue()))
                        .toList();
    }
}

package io.flankwatch.collector.mtconnect;

import io.flankwatch.core.BadInputException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks through a document of any namespace version. It reads no DTD and nothing from outside. */
final class Xml {
    /** A probe of a whole plant has a few megabytes. */
    static final int MOST_BYTES = 8 << 20;

    private static final int DEEPEST = 64;

    private Xml() {}

    /** An element with its local name. Its text is there once it has ended. */
    record Element(
            String name,
            Map<String, String> attributes,
            @Nullable Element parent,
            StringBuilder content) {
        /** Empty if it is absent. */
        String get(String attribute) {
            return attributes.getOrDefault(attribute, "");
        }

        String text() {
            return content.toString().strip();
        }

        /** The nearest element around this one that has one of the names. */
        @Nullable
        Element within(String... names) {
            Element outer = parent;
            while (outer != null && !List.of(names).contains(outer.name)) {
                outer = outer.parent;
            }
            return outer;
        }
    }

    /** Hands over each element at its end. A mistake is a BadInputException that names the source. */
    static void walk(String source, String text, Consumer<Element> ended) {
        if (text.contains("<!DOCTYPE") || text.contains("<!doctype")) {
            throw new BadInputException(source + ": a web page or a document with a DTD, not MTConnect");
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(text.stripLeading()));
            Element open = null;
            int depth = 0;
            while (reader.hasNext()) {
                reader.next();
                if (reader.isStartElement()) {
                    if (++depth > DEEPEST) {
                        throw new BadInputException(source + ": nested deeper than " + DEEPEST + " elements");
                    }
                    open = start(reader, open);
                } else if (reader.isEndElement() && open != null) {
                    ended.accept(open);
                    open = open.parent;
                    depth--;
                } else if (reader.isCharacters() && open != null) {
                    open.content.append(reader.getText());
                }
            }
        } catch (XMLStreamException e) {
            String line =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNumber();
            throw new BadInputException(
                    source + line + ": not valid XML: "
                            + String.valueOf(e.getMessage())
                                    .replaceFirst("(?s).*Message: ", "")
                                    .strip(),
                    e);
        }
    }

    private static Element start(XMLStreamReader reader, @Nullable Element parent) {
        Map<String, String> attributes = new HashMap<>();
        for (int a = 0; a < reader.getAttributeCount(); a++) {
            attributes.put(reader.getAttributeLocalName(a), reader.getAttributeValue(a));
        }
        String name = reader.getLocalName();
        return new Element(name.substring(name.indexOf(':') + 1), attributes, parent, new StringBuilder());
    }
}

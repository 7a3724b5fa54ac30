package io.flankwatch.files.table;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a workbook with cells that no sheet can have, since the library makes room for every column up to a cell's
 * own. It uses the library's parser, so that both see the same cells.
 */
final class CellCheck {
    private static final int LAST_COLUMN = 1 << 14;

    private final XMLInputFactory parsers = new InputFactoryImpl();
    private long roomLeft;
    private int width;

    /** The room is the number of cells, empty ones included, in all parts together. */
    CellCheck(long room) {
        roomLeft = room;
        parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    }

    void check(InputStream part) throws IOException {
        try {
            XMLStreamReader xml = parsers.createXMLStreamReader(part);
            while (xml.hasNext()) {
                xml.next();
                if (xml.isStartElement() && xml.getLocalName().equals("c")) {
                    cell(xml.getAttributeValue(null, "r"));
                } else if (xml.isEndElement() && xml.getLocalName().equals("row")) {
                    width = 0;
                }
            }
        } catch (XMLStreamException notXml) {
            // A picture, or damage at which the library stops as well.
        }
    }

    private void cell(@Nullable String address) throws IOException {
        int column = address == null ? width + 1 : column(address);
        roomLeft -= Math.max(0, column - width);
        width = Math.max(width, column);
        if (column > LAST_COLUMN || roomLeft < 0) {
            throw new IOException("a cell lies beyond the last column");
        }
    }

    private static int column(String address) throws IOException {
        int column = 0;
        boolean inRow = false;
        for (int i = 0; i < address.length() && column <= LAST_COLUMN; i++) {
            char c = Character.toUpperCase(address.charAt(i));
            if (c >= '0' && c <= '9') {
                inRow = true;
            } else if (c >= 'A' && c <= 'Z' && !inRow) {
                column = 26 * column + c - 'A' + 1;
            } else if (c != '$') {
                throw new IOException("a cell has no address");
            }
        }
        return column;
    }
}

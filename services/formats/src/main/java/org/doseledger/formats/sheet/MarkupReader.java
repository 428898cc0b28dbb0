package org.doseledger.formats.sheet;

import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellAddress;
import org.doseledger.formats.InvalidInput;

/** Finds a workbook's merged, hidden and struck-out cells, which the library that reads its values leaves out. */
final class MarkupReader implements AutoCloseable {
    private static final int MOST_MARKS = 500_000;

    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> parts = new HashMap<>();
    private final Map<String, String> partOfId = new HashMap<>();
    private final BitSet struckStyles = new BitSet();
    private final BitSet struckTexts = new BitSet();
    private int marks;

    /** Is told of each element as it opens, with the name of the root's child that it lies in. */
    private interface Visitor {
        void open(String section, XMLStreamReader element);
    }

    MarkupReader(byte[] workbook) throws IOException {
        zip = ZipFile.builder().setByteArray(workbook).get();
        Collections.list(zip.getEntries()).forEach(entry -> parts.put(partName(entry.getName()), entry));
        String links = parts.keySet().stream()
                .filter(name -> name.matches("(.*/)?_rels/workbook[^/]*\\.rels"))
                .findFirst()
                .orElse("");
        String folder = links.replaceFirst("_rels/[^/]*$", "");
        Map<String, String> partOfType = new HashMap<>();
        scan(links, (section, link) -> {
            String target = attribute(link, "Target");
            String part = partName(target.startsWith("/") ? target : folder + target);
            String type = attribute(link, "Type");
            partOfId.put(attribute(link, "Id"), part);
            partOfType.put(type.substring(type.lastIndexOf('/') + 1), part);
        });
        scan(partOfType.getOrDefault("styles", ""), new Styles());
        scan(partOfType.getOrDefault("sharedStrings", ""), new Texts());
    }

    /** Of the sheet that the workbook knows by this id. */
    Markup of(String id) throws IOException {
        Cells cells = new Cells();
        scan(partOfId.getOrDefault(id, ""), cells);
        return cells.markup;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private void scan(String part, Visitor visitor) throws IOException {
        ZipArchiveEntry entry = parts.get(part);
        if (entry == null) {
            return;
        }
        try (InputStream in = zip.getInputStream(entry)) {
            XMLStreamReader reader = WorkbookLimits.xml().createXMLStreamReader(in);
            int depth = 0;
            String section = "";
            while (reader.hasNext()) {
                if (reader.next() == XMLStreamReader.START_ELEMENT) {
                    section = ++depth == 2 ? reader.getLocalName() : section;
                    visitor.open(section, reader);
                }
                // A visitor that takes an element's text leaves the reader at that element's end.
                depth -= reader.isEndElement() ? 1 : 0;
            }
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    private void count() {
        if (++marks > MOST_MARKS) {
            throw new InvalidInput(
                    "The workbook has too many merged, hidden or struck-out cells: the limit is " + MOST_MARKS + ".");
        }
    }

    private static String partName(String name) {
        return name.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
    }

    private static String attribute(XMLStreamReader element, String name) {
        return Objects.toString(element.getAttributeValue(null, name), "");
    }

    private static int number(String written, int absent) {
        return written.isEmpty() ? absent : Integer.parseUnsignedInt(written.strip());
    }

    private static boolean isHidden(XMLStreamReader element, String size) {
        String hidden = attribute(element, "hidden");
        return hidden.equals("1")
                || hidden.equals("true")
                || attribute(element, size).equals("0");
    }

    private static boolean isStrike(XMLStreamReader element) {
        return element.getLocalName().equals("strike")
                && !attribute(element, "val").matches("0|false");
    }

    private final class Styles implements Visitor {
        private final BitSet struckFonts = new BitSet();
        private int font = -1;
        private int style = -1;

        @Override
        public void open(String section, XMLStreamReader element) {
            if (section.equals("fonts") && element.getLocalName().equals("font")) {
                font++;
            } else if (section.equals("fonts") && isStrike(element)) {
                struckFonts.set(font);
            } else if (section.equals("cellXfs") && element.getLocalName().equals("xf")) {
                struckStyles.set(++style, struckFonts.get(number(attribute(element, "fontId"), 0)));
            }
        }
    }

    /** A text may be struck out in part. */
    private final class Texts implements Visitor {
        private int text = -1;

        @Override
        public void open(String section, XMLStreamReader element) {
            if (element.getLocalName().equals("si")) {
                text++;
            } else if (isStrike(element)) {
                struckTexts.set(text);
            }
        }
    }

    private final class Cells implements Visitor {
        private final Markup markup = new Markup();
        private int row;
        private int column;
        private boolean sharedText;

        @Override
        public void open(String section, XMLStreamReader element) {
            switch (element.getLocalName()) {
                case "row" -> {
                    row = number(attribute(element, "r"), row + 1);
                    column = -1;
                    if (section.equals("sheetData") && isHidden(element, "ht")) {
                        count();
                        markup.hideRow(row);
                    }
                }
                case "c" -> {
                    String address = attribute(element, "r");
                    column = address.isEmpty() ? column + 1 : new CellAddress(address).getColumn();
                    sharedText = attribute(element, "t").equals("s");
                    strikeIf(struckStyles.get(number(attribute(element, "s"), 0)));
                }
                case "v" -> strikeIf(sharedText && !struckTexts.isEmpty() && struckTexts.get(index(element)));
                case "strike" -> strikeIf(section.equals("sheetData") && isStrike(element));
                case "col" -> {
                    if (section.equals("cols") && isHidden(element, "width")) {
                        count();
                        markup.hideColumns(
                                number(attribute(element, "min"), 1) - 1, number(attribute(element, "max"), 1) - 1);
                    }
                }
                case "mergeCell" -> merge(attribute(element, "ref").split(":", -1));
                default -> {}
            }
        }

        private void merge(String[] corners) {
            if (corners.length == 2) {
                count();
                CellAddress first = new CellAddress(corners[0]);
                markup.merge(first.getColumn(), first.getRow() + 1, new CellAddress(corners[1]).getRow() + 1);
            }
        }

        private void strikeIf(boolean struck) {
            if (struck) {
                count();
                markup.strike(row, column);
            }
        }

        private int index(XMLStreamReader element) {
            try {
                return number(element.getElementText(), Integer.MAX_VALUE);
            } catch (XMLStreamException e) {
                throw new IllegalArgumentException("A cell's value is not text", e);
            }
        }
    }
}

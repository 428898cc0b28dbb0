package org.doseledger.formats.sheet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.doseledger.formats.InvalidInput;

/** Looks through a workbook before the library does, which would set aside memory for whatever the file claims. */
final class WorkbookLimits {
    private static final int MOST_UNPACKED_BYTES = 64 << 20;
    private static final int MOST_PARTS = 1000;
    private static final Pattern CELL_ADDRESS = Pattern.compile("[A-Z]{1,3}\\d{1,7}");

    /** The library looks through a sheet's array formulas for every cell, and copies a shared formula to each. */
    private static final long MOST_ARRAY_SEARCHES = 50_000_000;

    private static final int MOST_ARRAY_FORMULAS = 5000;
    private static final long MOST_FORMULA_CHARACTERS = 32_000_000;

    private WorkbookLimits() {}

    static XMLInputFactory xml() {
        XMLInputFactory xml = XMLInputFactory.newFactory();
        xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        return xml;
    }

    static void check(byte[] bytes) throws IOException {
        int room = MOST_UNPACKED_BYTES;
        Counts counts = new Counts();
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            if (parts.size() > MOST_PARTS) {
                throw new InvalidInput("The workbook has too many parts: the limit is " + MOST_PARTS + ".");
            }
            for (ZipArchiveEntry entry : parts) {
                byte[] part;
                try (InputStream in = zip.getInputStream(entry)) {
                    part = in.readNBytes(room + 1);
                }
                room -= part.length;
                if (room < 0) {
                    throw new InvalidInput("The workbook is too large: the limit is " + (MOST_UNPACKED_BYTES >> 20)
                            + " MiB unpacked.");
                }
                verifyChecksum(entry, part);
                counts.add(part);
            }
        }
    }

    /** The zip library does not, and a damaged byte can be a changed digit. */
    private static void verifyChecksum(ZipArchiveEntry entry, byte[] part) throws IOException {
        CRC32 checksum = new CRC32();
        checksum.update(part);
        if (checksum.getValue() != entry.getCrc()) {
            throw new IOException("The checksum of " + entry.getName() + " is wrong");
        }
    }

    /** Of the whole workbook, so that many sheets cannot each use up a limit. */
    private static final class Counts {
        private final XMLInputFactory xml = xml();
        private long cells;
        private long arrays;
        private long sharers;
        private long longestShared;

        void add(byte[] part) throws IOException {
            try {
                XMLStreamReader reader = xml.createXMLStreamReader(new ByteArrayInputStream(part));
                while (reader.hasNext()) {
                    if (reader.next() == XMLStreamReader.START_ELEMENT) {
                        count(reader);
                    }
                }
            } catch (XMLStreamException e) {
                // Pictures and printer settings are parts too. Damage to a sheet is met again when it is read.
            }
            Grid.limitCells(cells);
            if (arrays > MOST_ARRAY_FORMULAS || arrays * cells > MOST_ARRAY_SEARCHES) {
                throw new InvalidInput("The workbook has too many array formulas: the limit for its size is "
                        + Math.min(MOST_ARRAY_FORMULAS, MOST_ARRAY_SEARCHES / Math.max(1, cells))
                        + ". Paste them as values, or save the sheet as CSV.");
            }
            if (sharers * longestShared > MOST_FORMULA_CHARACTERS) {
                throw new InvalidInput("The workbook's shared formulas are too long: the limit is "
                        + MOST_FORMULA_CHARACTERS + " characters. Paste them as values, or save the sheet as CSV.");
            }
        }

        private void count(XMLStreamReader element) throws IOException, XMLStreamException {
            if (element.getLocalName().equals("c")) {
                String address = element.getAttributeValue(null, "r");
                if (address != null && !CELL_ADDRESS.matcher(address).matches()) {
                    throw new IOException("A cell lies outside any sheet");
                }
                cells++;
            } else if (element.getLocalName().equals("f")) {
                String type = element.getAttributeValue(null, "t");
                if ("array".equals(type)) {
                    arrays++;
                } else if ("shared".equals(type)) {
                    sharers++;
                    longestShared =
                            Math.max(longestShared, element.getElementText().length());
                }
            }
        }
    }
}

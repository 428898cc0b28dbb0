package org.doseledger.system.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.documentinterchange.logicalstructure.PDStructureElement;
import org.apache.pdfbox.pdmodel.documentinterchange.logicalstructure.PDStructureNode;
import org.apache.pdfbox.text.PDFTextStripper;
import org.doseledger.system.harness.Reply;

/** Reads a PDF that was downloaded. */
final class Printed {
    private Printed() {}

    static String text(Reply reply) {
        return String.join(" ", pages(reply.expect(200).bytes()));
    }

    /** Each page's text, on one line. */
    static List<String> pages(byte[] pdf) {

        try (PDDocument document = Loader.loadPDF(pdf)) {
            List<String> pages = new ArrayList<>();
            PDFTextStripper reader = new PDFTextStripper();

            for (int page = 1; page <= document.getNumberOfPages(); page++) {
                reader.setStartPage(page);
                reader.setEndPage(page);
                pages.add(reader.getText(document).replaceAll("\\s+", " "));
            }
            return pages;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What a screen reader is given: each tag in the order of reading, a figure's with its description. */
    static List<String> tags(byte[] pdf) throws IOException {
        try (PDDocument document = Loader.loadPDF(pdf)) {
            assertThat(document.getDocumentCatalog().getMarkInfo().isMarked()).isTrue();
            assertThat(document.getDocumentCatalog().getLanguage()).startsWith("en");
            return tags(document.getDocumentCatalog().getStructureTreeRoot()).toList();
        }
    }

    private static Stream<String> tags(PDStructureNode parent) {
        return parent.getKids().stream()
                .filter(PDStructureElement.class::isInstance)
                .map(PDStructureElement.class::cast)
                .flatMap(tag -> Stream.concat(
                        Stream.of(tag.getStructureType()
                                + (tag.getAlternateDescription() == null ? "" : ": " + tag.getAlternateDescription())),
                        tags(tag)));
    }

    static byte[] attachment(byte[] pdf, String name) throws IOException {
        try (PDDocument document = Loader.loadPDF(pdf)) {
            return document.getDocumentCatalog()
                    .getNames()
                    .getEmbeddedFiles()
                    .getNames()
                    .get(name)
                    .getEmbeddedFile()
                    .toByteArray();
        }
    }
}

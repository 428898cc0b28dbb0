package org.doseledger.validation.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.doseledger.formats.document.Field;
import org.doseledger.validation.check.Result;
import org.doseledger.validation.check.Verdict;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Entities;

/** The report's XHTML in the making. Text enters it only as text. */
final class Sheet {
    private final Document document = Document.createShell("");
    private final Element bookmarks;
    private int chapters;

    Sheet(String title, String runningHead) {
        document.outputSettings()
                .syntax(Document.OutputSettings.Syntax.xml)
                .escapeMode(Entities.EscapeMode.xhtml)
                .prettyPrint(false);
        document.expectFirst("html").attr("lang", "en-GB");
        document.title(title);
        document.head().appendElement("meta").attr("name", "subject").attr("content", runningHead);
        try (InputStream style = requireNonNull(Sheet.class.getResourceAsStream("report.css"))) {
            document.head()
                    .appendElement("style")
                    .appendChild(new DataNode(new String(style.readAllBytes(), StandardCharsets.UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        bookmarks = document.head().appendElement("bookmarks");
        add("div", runningHead).id("head");
        add("h1", title);
    }

    Element add(String tag, String text) {
        return document.body().appendElement(tag).text(text);
    }

    /** Numbered, and listed among the PDF's bookmarks. */
    Element chapter(String title) {
        String numbered = ++chapters + ". " + title;
        bookmarks.appendElement("bookmark").attr("name", numbered).attr("href", "#chapter-" + chapters);
        return add("h2", numbered).id("chapter-" + chapters);
    }

    /** Gives its body. A column is its share of the width in per cent, a space, and its heading. */
    Element table(String... columns) {
        Element table = document.body().appendElement("table");
        Element head = table.appendElement("thead").appendElement("tr");
        for (String column : columns) {
            String[] parts = column.split(" ", 2);
            head.appendElement("th").attr("style", "width: " + parts[0] + "%").text(parts[1]);
        }
        return table.appendElement("tbody");
    }

    static Element row(Element table, String... cells) {
        Element row = table.appendElement("tr");
        Stream.of(cells).forEach(cell -> row.appendElement("td").text(cell));
        return row;
    }

    static void verdict(Element row, Verdict verdict) {
        row.appendElement("td").addClass(Field.spelling(verdict)).text(verdict.words());
    }

    /** A cell that names checks, each as a link to its results. */
    static void links(Element row, List<Result> results) {
        Element cell = row.appendElement("td");
        for (Result result : results) {
            cell.appendElement("a")
                    .attr("href", "#" + result.check().id())
                    .attr("title", result.check().title())
                    .addClass(result.verdict() == Verdict.FAIL ? "failed" : "sound")
                    .text(result.check().id());
            cell.appendText(" ");
        }
    }

    String xhtml() {
        return document.outerHtml();
    }
}

package org.doseledger.formats.protocol;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xwpf.usermodel.ParagraphAlignment;
import org.apache.poi.xwpf.usermodel.XWPFAbstractNum;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFNumbering;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFStyle;
import org.apache.poi.xwpf.usermodel.XWPFTable;
import org.apache.poi.xwpf.usermodel.XWPFTableRow;
import org.doseledger.formats.simulation.ReportTable;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTAbstractNum;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTLvl;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTPPrGeneral;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTPageMar;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTPageSz;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTRPr;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTSectPr;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTStyle;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STNumberFormat;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STStyleType;

/** A Word document in the making. All its looks are in named styles, so that it takes on those of the protocol that it is pasted into. */
final class WordFile {
    private static final String BODY = "Normal";
    private static final String CELL = "TableText";

    /** Lengths are in twentieths of a point. */
    private static final int MARGIN = 1304;

    private static final int A4_WIDTH = 11_906;
    private static final int A4_HEIGHT = 16_838;
    private static final int INDENT = 425;

    private final XWPFDocument document = new XWPFDocument();
    private final BigInteger bullets;
    private final List<CTStyle> styles = new ArrayList<>();
    private int tables;

    WordFile(String title) {
        document.getProperties().getCoreProperties().setTitle(title);
        document.getProperties().getCoreProperties().setCreator("DoseLedger");
        document.createStyles().setSpellingLanguage("en-GB");
        style(BODY, "Normal", 11, false, 0, 120).setDefault(true);
        style("Title", "Title", 20, true, 0, 160);
        for (int level = 1; level <= 2; level++) {
            CTPPrGeneral heading = style("Heading" + level, "heading " + level, 17 - 2 * level, true, 280, 100)
                    .getPPr();
            heading.addNewKeepNext();
            heading.addNewOutlineLvl().setVal(BigInteger.valueOf(level - 1L));
        }
        style("Caption", "caption", 10, true, 200, 60).getPPr().addNewKeepNext();
        style("ListBullet", "List Bullet", 11, false, 0, 120);
        style(CELL, "Table Text", 9, false, 20, 20);
        style("TableHeading", "Table Heading", 9, true, 20, 20).getPPr().addNewKeepNext();
        style("PlainText", "Plain Text", 8, false, 0, 0)
                .getRPr()
                .getRFontsArray(0)
                .setAscii("Courier New");
        styles.forEach(style -> document.getStyles().addStyle(new XWPFStyle(style)));
        bullets = bulletedList();
        paragraph("Title", title);
    }

    void heading(int level, String text) {
        paragraph("Heading" + level, text);
    }

    /** One paragraph. Empty sentences are left out. */
    void say(String... sentences) {
        paragraph(BODY, Stream.of(sentences).filter(each -> !each.isEmpty()).collect(Collectors.joining(" ")));
    }

    void list(List<String> items) {
        items.forEach(item -> paragraph("ListBullet", item).setNumID(bullets));
    }

    void verbatim(String text) {
        text.lines().forEach(line -> paragraph("PlainText", line));
    }

    /** Numbered in its caption, with its header repeated on each page. */
    void table(ReportTable content) {
        paragraph("Caption", "Table " + ++tables + ". " + content.caption());
        XWPFTable table =
                document.createTable(content.rows().size() + 1, content.header().size());
        table.setWidth("100%");
        table.setCellMargins(0, 80, 0, 80);
        layOut(table, content);
        table.getRow(0).setRepeatHeader(true);
        fill(table.getRow(0), content.header(), "TableHeading", content.labelColumns());
        for (int row = 0; row < content.rows().size(); row++) {
            fill(table.getRow(row + 1), content.rows().get(row), CELL, content.labelColumns());
        }
        paragraph(CELL, "");
    }

    byte[] finish() {
        CTSectPr section = document.getDocument().getBody().addNewSectPr();
        CTPageSz size = section.addNewPgSz();
        size.setW(BigInteger.valueOf(A4_WIDTH));
        size.setH(BigInteger.valueOf(A4_HEIGHT));
        CTPageMar margins = section.addNewPgMar();
        BigInteger margin = BigInteger.valueOf(MARGIN);
        margins.setTop(margin);
        margins.setBottom(margin);
        margins.setLeft(margin);
        margins.setRight(margin);
        margins.setHeader(BigInteger.valueOf(MARGIN / 2));
        margins.setFooter(BigInteger.valueOf(MARGIN / 2));
        margins.setGutter(BigInteger.ZERO);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (document) {
            document.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** Shares the page's width among the columns by the length of what they hold. */
    private static void layOut(XWPFTable table, ReportTable content) {
        int[] needs = IntStream.range(0, content.header().size())
                .map(column -> Math.min(
                                40,
                                content.rows().stream()
                                        .mapToInt(row -> row.get(column).length())
                                        .reduce(8, Math::max))
                        + 2)
                .toArray();
        var grid = table.getCTTbl().getTblGrid() == null
                ? table.getCTTbl().addNewTblGrid()
                : table.getCTTbl().getTblGrid();
        for (int need : needs) {
            grid.addNewGridCol()
                    .setW(BigInteger.valueOf((long) (A4_WIDTH - 2 * MARGIN)
                            * need
                            / IntStream.of(needs).sum()));
        }
    }

    private static void fill(XWPFTableRow row, List<String> cells, String style, int labelColumns) {
        row.setCantSplitRow(true);
        for (int column = 0; column < cells.size(); column++) {
            XWPFParagraph cell = row.getCell(column).getParagraphs().get(0);
            cell.setStyle(style);
            cell.setAlignment(column < labelColumns ? ParagraphAlignment.LEFT : ParagraphAlignment.RIGHT);
            cell.createRun().setText(cells.get(column));
        }
    }

    private XWPFParagraph paragraph(String style, String text) {
        XWPFParagraph paragraph = document.createParagraph();
        paragraph.setStyle(style);
        paragraph.createRun().setText(text);
        return paragraph;
    }

    private CTStyle style(String id, String name, int points, boolean bold, int before, int after) {
        CTStyle style = CTStyle.Factory.newInstance();
        style.setType(STStyleType.PARAGRAPH);
        style.setStyleId(id);
        style.addNewName().setVal(name);
        style.addNewQFormat();
        var spacing = style.addNewPPr().addNewSpacing();
        spacing.setBefore(BigInteger.valueOf(before));
        spacing.setAfter(BigInteger.valueOf(after));
        CTRPr font = style.addNewRPr();
        var family = font.addNewRFonts();
        family.setAscii("Arial");
        family.setHAnsi("Arial");
        if (bold) {
            font.addNewB();
        }
        font.addNewSz().setVal(BigInteger.valueOf(2L * points));
        styles.add(style);
        return style;
    }

    private BigInteger bulletedList() {
        CTAbstractNum list = CTAbstractNum.Factory.newInstance();
        list.setAbstractNumId(BigInteger.ZERO);
        CTLvl level = list.addNewLvl();
        level.setIlvl(BigInteger.ZERO);
        level.addNewNumFmt().setVal(STNumberFormat.BULLET);
        level.addNewLvlText().setVal("•");
        var indent = level.addNewPPr().addNewInd();
        indent.setLeft(BigInteger.valueOf(INDENT));
        indent.setHanging(BigInteger.valueOf(INDENT));
        XWPFNumbering numbering = document.createNumbering();
        return numbering.addNum(numbering.addAbstractNum(new XWPFAbstractNum(list)));
    }
}

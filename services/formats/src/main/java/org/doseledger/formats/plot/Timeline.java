package org.doseledger.formats.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.text.SimpleDateFormat;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.doseledger.engine.rules.Words;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Patients against the calendar, one a row: how far each has been followed, and how that ended. */
public final class Timeline {
    private static final int ROW_HEIGHT = 20;
    private static final int AXIS_HEIGHT = 40;
    private static final long DAY_MILLIS = 86_400_000;
    private static final int LEAST_DAYS = 14;
    private static final int DAYS_SHOWN_BY_MONTH = 240;

    private static final double RAISED = 0.34;
    private static final List<Shape> MARKS = List.of(
            ShapeUtils.createRegularCross(4.5f, 1.3f),
            ShapeUtils.createDiamond(4),
            new Rectangle2D.Double(-3.5, -3.5, 7, 7),
            new Ellipse2D.Double(-3.5, -3.5, 7, 7),
            ShapeUtils.createDownTriangle(4));
    private static final List<Color> MARK_COLOURS =
            List.of(Palette.INK, Palette.colour(1), Palette.colour(3), Palette.colour(1), Palette.colour(2));

    private Timeline() {}

    /** How a patient's follow-up ended, if it ended early. */
    public enum Ending {
        NONE,
        DLT,
        LEFT
    }

    /**
     * One patient.
     *
     * @param label to the left, such as the id and the dose
     * @param note to the right, such as the weight
     * @param days of follow-up, or the day of the DLT
     */
    public record Row(String label, String note, LocalDate start, int days, int windowDays, Ending ending) {}

    /** The title is not drawn: it begins the text alternative. */
    public static Plot draw(String title, List<Row> rows, int width) {
        return draw(title, rows, List.of(), width);
    }

    /**
     * Something else that happened to the patient of a row, counted from 0.
     *
     * @param style which of five symbols and colours it has, from 0
     */
    public record Happening(int row, LocalDate date, String name, int style) {}

    /** The same with further marks, each just above its patient's line. */
    public static Plot draw(String title, List<Row> rows, List<Happening> happenings, int width) {
        NameAxis labels = new NameAxis(null, rows.stream().map(Row::label).toList());
        NameAxis notes = new NameAxis(null, rows.stream().map(Row::note).toList());
        labels.setInverted(true);
        notes.setInverted(true);
        Frame frame = new Frame(dates(rows, happenings), labels);
        frame.rightAxis(notes);
        spans(
                frame,
                "Window still to run",
                rows,
                Palette.RULE,
                Palette.line(2, 2),
                row -> row.ending() == Ending.NONE ? row.windowDays() : 0);
        spans(frame, "Followed", rows, Palette.colour(0), Palette.line(0, 8), Row::days);
        frame.symbols("DLT", ends(rows, Ending.DLT), Palette.colour(1), Palette.symbol(1, 6.5));
        frame.symbols("Left early or not evaluable", ends(rows, Ending.LEFT), Palette.INK, Palette.symbol(3, 5.5));
        Map<Integer, List<Happening>> byStyle =
                happenings.stream().collect(Collectors.groupingBy(Happening::style, TreeMap::new, Collectors.toList()));
        StringBuilder description = new StringBuilder(description(title, rows));
        byStyle.forEach((style, alike) -> {
            XYSeries data = new XYSeries(style, false);
            alike.forEach(each -> data.add(millis(each.date()), each.row() - RAISED, false));
            frame.symbols(alike.get(0).name(), data, MARK_COLOURS.get(style), MARKS.get(style));
            description.append(" " + alike.get(0).name() + ": " + alike.size() + ".");
        });
        return frame.finish(width, AXIS_HEIGHT + ROW_HEIGHT * Math.max(1, rows.size()), description.toString());
    }

    private static DateAxis dates(List<Row> rows, List<Happening> happenings) {
        double[] marked =
                happenings.stream().mapToDouble(each -> millis(each.date())).toArray();
        double first = DoubleStream.concat(rows.stream().mapToDouble(row -> millis(row, 0)), DoubleStream.of(marked))
                .min()
                .orElse(0);
        double last = DoubleStream.concat(
                        rows.stream()
                                .mapToDouble(row ->
                                        millis(row, Math.max(LEAST_DAYS, Math.max(row.days(), row.windowDays())))),
                        DoubleStream.of(marked))
                .max()
                .orElse(LEAST_DAYS * DAY_MILLIS);
        TimeZone utc = TimeZone.getTimeZone(ZoneOffset.UTC);
        boolean byMonth = last - first > DAYS_SHOWN_BY_MONTH * DAY_MILLIS;
        SimpleDateFormat format = new SimpleDateFormat(byMonth ? "MMM yyyy" : "d MMM yyyy", Locale.ENGLISH);
        format.setTimeZone(utc);
        DateAxis axis = new DateAxis(null, utc, Locale.ENGLISH);
        axis.setDateFormatOverride(format);
        axis.setTickLabelsVisible(!rows.isEmpty());
        double margin = (last - first) / 60;
        axis.setRange(first - margin, last + margin);
        return axis;
    }

    private static void spans(
            Frame frame, String name, List<Row> rows, Color colour, BasicStroke stroke, Function<Row, Integer> days) {
        XYSeries data = new XYSeries(name, false);
        for (int i = 0; i < rows.size(); i++) {
            data.add(millis(rows.get(i), 0), i, false);
            data.add(millis(rows.get(i), days.apply(rows.get(i))), i, false);
            // A missing value breaks the line between one patient and the next.
            data.add(millis(rows.get(i), 0), Double.NaN, false);
        }
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setSeriesPaint(0, colour);
        renderer.setSeriesStroke(0, stroke);
        frame.layer(new XYSeriesCollection(data), renderer);
        frame.lineKey(name, colour, stroke, new Path2D.Double());
    }

    private static XYSeries ends(List<Row> rows, Ending ending) {
        XYSeries data = new XYSeries(ending.name(), false);
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).ending() == ending) {
                data.add(millis(rows.get(i), rows.get(i).days()), i, false);
            }
        }
        return data;
    }

    private static double millis(Row row, int day) {
        return millis(row.start().plusDays(day));
    }

    private static double millis(LocalDate date) {
        return (double) date.toEpochDay() * DAY_MILLIS;
    }

    private static String description(String title, List<Row> rows) {
        List<String> dlts = rows.stream()
                .filter(row -> row.ending() == Ending.DLT)
                .map(row -> row.label() + " on day " + row.days())
                .toList();
        return title + ". " + Words.count(rows.size(), "patient") + ". "
                + (dlts.isEmpty() ? "No DLT." : "DLTs: " + String.join("; ", dlts) + ".");
    }
}

package org.doseledger.formats.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.method.DecisionTable;
import org.doseledger.engine.method.Move;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/**
 * A decision table as a grid, with DLTs upwards. Across are the patients at a dose or, where the move depends on them,
 * the pending among those at the last cohort's dose. Each cell says by a letter what its colour says.
 */
final class DecisionPicture {
    private static final int LEFT = 52;
    private static final int TOP = 8;
    private static final int ROW = 22;
    private static final int MOST_COLUMNS = 19;
    private static final int WIDEST_COLUMN = 56;
    private static final float BASELINE = 4.5f;

    private final DecisionTable table;
    private final List<Mark> marks = new ArrayList<>();
    private final Set<Move> shown = EnumSet.noneOf(Move.class);

    /** Of the last cohort, or null before the first. */
    private final @Nullable String dose;

    private final int patients;
    private final int dlts;
    private final int pending;
    private final int cohortSize;

    DecisionPicture(DecisionTable table, ArmDesign arm, List<Observation> all) {
        this.table = table;
        int window = arm.followUp().windowDays();
        List<Observation> placed =
                all.stream().filter(patient -> patient.holdsPlace(arm.cohort())).toList();
        String last = placed.stream()
                .filter(patient -> !patient.backfill())
                .reduce((one, later) -> later.cohort() >= one.cohort() ? later : one)
                .map(Observation::dose)
                .orElse(null);
        Predicate<Observation> unfinished = patient -> !patient.dlt() && patient.days() < window;
        List<Observation> there = placed.stream()
                .filter(patient -> patient.dose().equals(last))
                .filter(patient -> !patient.backfill()
                        || table.hasPending()
                        || (table.countsBackfill() && !unfinished.test(patient)))
                .toList();
        dose = last;
        patients = there.size();
        dlts = (int) placed.stream()
                .filter(patient -> patient.dose().equals(last) && patient.dlt() && patient.days() <= window)
                .count();
        pending = table.hasPending() ? (int) there.stream().filter(unfinished).count() : 0;
        cohortSize = arm.cohort().size();
    }

    Plot draw(int width) {
        int size = patients == 0 ? cohortSize : patients;
        int last = table.hasPending()
                ? Math.min(size, Math.max(pending, MOST_COLUMNS - 1))
                : Math.max(patients, Math.min(MOST_COLUMNS - 1, table.mostPatients()));
        int first = Math.max(table.hasPending() ? 0 : 1, last - MOST_COLUMNS + 1);
        int most = table.hasPending() ? size : last;
        int top = Math.max(
                dlts,
                IntStream.range(0, most)
                        .filter(count -> table.at(most, count, 0).move() == Move.ELIMINATE)
                        .findFirst()
                        .orElse(most));
        int bottom = Math.max(0, Math.min(dlts, top - MOST_COLUMNS));
        double column = Math.min(WIDEST_COLUMN, (width - LEFT - 8.0) / (last - first + 1));
        double floor = TOP + (top - bottom + 1) * ROW;
        for (int across = first; across <= last; across++) {
            double x = LEFT + (across - first) * column;
            centred(String.valueOf(across), ChartFont.TICK, x + column / 2, floor + 12);
            int total = table.hasPending() ? size : across;
            int waiting = table.hasPending() ? across : 0;
            for (int count = bottom; count <= Math.min(top, total - waiting); count++) {
                Rectangle2D box = new Rectangle2D.Double(x + 1, TOP + (top - count) * ROW + 1, column - 2, ROW - 2);
                cell(table.at(total, count, waiting).move(), box);
                if (total == patients && count == dlts && waiting == pending) {
                    marks.add(new Mark.Figure(box, Palette.INK, new BasicStroke(2.5f)));
                }
            }
        }
        for (int count = bottom; count <= top; count++) {
            centred(String.valueOf(count), ChartFont.TICK, LEFT - 10, TOP + (top - count + 0.5) * ROW);
        }
        text("DLTs", ChartFont.LABEL, 2, (TOP + floor) / 2);
        text(
                table.hasPending() ? "Pending, of " + size + " at a dose" : "Patients at a dose",
                ChartFont.LABEL,
                LEFT,
                floor + 32);
        int height = (int) key(width, floor + 56) + 14;
        marks.add(0, new Mark.Figure(new Rectangle2D.Double(0, 0, width, height), Color.WHITE, null));
        return new Plot(
                width, height, "Decision table. " + table.note() + (dose == null ? "" : " " + now() + "."), marks);
    }

    private String now() {
        return "Dose " + dose + " has " + dlts + " of " + patients
                + (pending == 0 ? "" : ", with " + pending + " pending") + ": "
                + table.at(patients, dlts, pending).words();
    }

    /** Gives the height of its last line. */
    private double key(int width, double firstLine) {
        double x = 4;
        double y = firstLine;
        for (Move move : shown) {
            String word = Words.kebab(move).replace('-', ' ');
            double room = 46 + 1.15 * ChartFont.TICK.width(word);
            if (x + room > width) {
                x = 4;
                y += ROW;
            }
            paint(move, new Rectangle2D.Double(x, y - 9, 28, 18));
            text(word, ChartFont.TICK, x + 33, y);
            x += room;
        }
        if (dose != null) {
            y += ROW + 2;
            text(now() + " (framed)", ChartFont.LABEL, 4, y);
        }
        return y;
    }

    private void cell(Move move, Rectangle2D box) {
        shown.add(move);
        paint(move, box);
    }

    private void paint(Move move, Rectangle2D box) {
        int colour = switch (move) {
            case UP -> 0xa6ddce;
            case UP_OR_STAY -> 0xd9f0ea;
            case STAY -> 0xcce3f0;
            case STAY_OR_DOWN -> 0xfbf1d9;
            case DOWN -> 0xf6dd9f;
            case ELIMINATE -> 0xeeb48c;
            case WAIT -> 0xe4e7eb;
        };
        marks.add(new Mark.Figure(box, new Color(colour), null));
        String letters = Stream.of(move.name().split("_OR_"))
                .map(word -> word.substring(0, 1))
                .collect(Collectors.joining("/"));
        centred(letters, ChartFont.TICK, box.getCenterX(), box.getCenterY());
    }

    private void centred(String text, ChartFont font, double x, double y) {
        text(text, font, x - font.width(text) / 2, y);
    }

    private void text(String text, ChartFont font, double x, double y) {
        marks.add(new Mark.Text(text, font, Palette.INK, AffineTransform.getTranslateInstance(x, y + BASELINE)));
    }
}

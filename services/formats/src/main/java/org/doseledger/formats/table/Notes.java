package org.doseledger.formats.table;

import static java.util.Objects.requireNonNull;
import static org.doseledger.formats.table.PatientColumns.DLT;
import static org.doseledger.formats.table.PatientColumns.FOLLOW_UP_DAYS;
import static org.doseledger.formats.table.PatientColumns.PATIENT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.doseledger.formats.sheet.Column;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.doseledger.formats.sheet.Doubts;
import org.doseledger.formats.sheet.Sheet;
import org.doseledger.formats.sheet.Sheet.Note;
import org.doseledger.formats.text.PatientIds;
import org.doseledger.formats.text.Wording;

/** Finds whom a table's titles and notes are about: by name, by a footnote's mark, or as the heading of some rows. */
final class Notes {
    private static final Pattern MARK = Pattern.compile("[*†‡]{1,3}");
    private static final Pattern OTHER_UNIT =
            Pattern.compile("(?i)(follow.?up|\\bfu\\b)( \\w+){0,3}( in | ?[(=:] ?)(weeks|months|hours)\\b");
    private static final Pattern OTHER_CODES = Pattern.compile("(?i)\\b(1 ?= ?no|0 ?= ?(yes|dlt))\\b");
    private static final Set<Sign> OF_A_GROUP = Set.of(Sign.DEATH, Sign.NOT_EVALUABLE, Sign.LEFT, Sign.UNTREATED);

    private final Sheet sheet;
    private final Doubts doubts;
    private final Map<String, TableRow> byId = new HashMap<>();
    private final Map<String, List<TableRow>> byMark = new HashMap<>();
    private final NavigableMap<Integer, TableRow> byNumber = new TreeMap<>();
    private final Set<String> listed;
    private final Set<String> series;

    Notes(Sheet sheet, List<TableRow> rows, Map<Integer, Sheet.Row> cells, Doubts doubts) {
        this.sheet = sheet;
        this.doubts = doubts;
        boolean any = !sheet.notes().isEmpty() || !sheet.titles().isEmpty();
        for (TableRow row : any ? rows : List.<TableRow>of()) {
            byId.put(id(row.patient()), row);
            byNumber.put(row.row(), row);
            MARK.matcher(String.join(" ", requireNonNull(cells.get(row.row())).values()))
                    .results()
                    .map(mark -> mark.group())
                    .distinct()
                    .forEach(mark -> byMark.computeIfAbsent(mark, none -> new ArrayList<>())
                            .add(row));
        }
        listed = (any ? sheet.rows() : List.<Sheet.Row>of())
                .stream().map(row -> id(row.cell(PATIENT).written())).collect(Collectors.toSet());
        // A bare number in a note is more often a dose or a day than a patient.
        series = listed.stream()
                .filter(id -> !id.matches("\\d+"))
                .map(Notes::seriesOf)
                .collect(Collectors.toSet());
    }

    static String cite(Note note) {
        return "the note in row " + note.row() + ", " + Wording.quote(note.text());
    }

    /** Hands on each patient with each note about them. */
    void question(BiConsumer<TableRow, Note> remark) {
        for (Note title : sheet.titles()) {
            legend(title);
            about(title, title.row()).forEach(row -> remark.accept(row, title));
        }
        List<Note> notes = sheet.notes();
        for (int i = 0; i < notes.size(); i++) {
            Note note = notes.get(i);
            legend(note);
            about(note, i + 1 < notes.size() ? notes.get(i + 1).row() : Integer.MAX_VALUE)
                    .forEach(row -> remark.accept(row, note));
        }
    }

    /** Takes the row at which the note would cease to be a heading. */
    private List<TableRow> about(Note note, int end) {
        Optional<Sign> sign = Sign.in(note.text());
        List<TableRow> rows = new ArrayList<>();
        List<String> names = names(note);
        for (String name : names) {
            TableRow row = byId.get(id(name));
            if (row != null) {
                rows.add(row);
            } else if (!listed.contains(id(name)) && end > note.row() && !sign.equals(Optional.of(Sign.UNTREATED))) {
                doubts.raise(
                        Kind.NOTE,
                        name,
                        Wording.printable(name) + " is not counted, having no row, but is named in " + cite(note)
                                + ".");
            }
        }
        if (!names.isEmpty() || sign.isEmpty()) {
            return rows;
        }
        Matcher mark = MARK.matcher(note.text());
        if (mark.lookingAt() && byMark.containsKey(mark.group())) {
            // A mark has one footnote, which also keeps the work in proportion to the rows.
            return requireNonNull(byMark.remove(mark.group()));
        }
        return OF_A_GROUP.contains(sign.get())
                ? List.copyOf(byNumber.subMap(note.row(), end).values())
                : rows;
    }

    private List<String> names(Note note) {
        List<String> names = new ArrayList<>();
        String previous = "";
        for (String phrase : note.text().split("[\\s,;:()*†‡#&]+|\\.(?!\\d)|['’]s\\b", 500)) {
            for (String word : series.contains(seriesOf(id(phrase))) ? new String[] {phrase} : phrase.split("/", 20)) {
                String id = id(word);
                if (series.contains(seriesOf(id))
                        || (previous.matches("(patient|subject|participant|pt)s?") && id.matches("\\d+"))
                        || (id.matches("\\d{3,}") && listed.contains(id) && !previous.equals("day"))) {
                    names.add(word);
                }
                previous = id;
            }
        }
        return names;
    }

    private void legend(Note note) {
        if (sheet.has(FOLLOW_UP_DAYS) && OTHER_UNIT.matcher(note.text()).find()) {
            contradict(FOLLOW_UP_DAYS, "in days", note);
        }
        if (OTHER_CODES.matcher(note.text()).find()) {
            contradict(DLT, "with 1 for yes and 0 for no", note);
        }
    }

    private void contradict(Column column, String reading, Note note) {
        doubts.raise(
                Kind.COLUMN,
                sheet.title(column),
                "Column " + Wording.quote(sheet.title(column)) + " is read " + reading + ", but see " + cite(note)
                        + ".");
    }

    private static String id(String written) {
        return PatientIds.folded(MARK.matcher(written).replaceAll("").strip());
    }

    private static String seriesOf(String id) {
        return id.replaceAll("\\d+", "0");
    }
}

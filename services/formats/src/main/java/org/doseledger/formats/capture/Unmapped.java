package org.doseledger.formats.capture;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.doseledger.formats.capture.FieldMapping.Item;
import org.doseledger.formats.capture.SourcePatient.Leaving;
import org.doseledger.formats.capture.SourcePatient.Seen;
import org.doseledger.formats.sheet.Cell;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.doseledger.formats.table.Sign;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Searches every column of every file for a death, a DLT or a departure that the mapping does not bring in. */
final class Unmapped {
    private static final int MOST_NAMED = 6;

    /** These name a question, a visit or a form, and say nothing of the patient. */
    private static final Pattern CAPTION =
            Pattern.compile("(?i)qnam|qlabel|qval|studyid|domain|a?visit|epoch|param(cd)?"
                    + "|[a-z]{2}test(cd)?|(?![ac]e)[a-z]{2}s?cat|redcap_.*|event name|repeat instrument");

    /** In findings and in ADaM's basic structure, a row names its question and gives the answer. */
    private static final Pattern QUESTION = Pattern.compile("(?i)[a-z]{2}test(cd)?|param(cd)?");

    private static final Pattern ANSWER = Pattern.compile("(?i)[a-z]{2}orres|avalc");
    private static final Pattern QUESTION_THAT_MATTERS = Pattern.compile(".*(DLT|DOSE.LIMITING).*|DTH(FL)?|DEATH|DIED");

    private final Datasets datasets;
    private final List<Selector> read;
    private final Map<String, Function<Cell, Optional<Sign>>> readers = new HashMap<>();

    Unmapped(Datasets datasets) {
        this.datasets = datasets;
        read = Stream.of(
                        Item.DLT_FLAG,
                        Item.DLT_DATE,
                        Item.DLT_TERM,
                        Item.DLT_GRADE,
                        Item.EVALUABLE,
                        Item.EVENT_SUSPECTED,
                        Item.VISITS)
                .flatMap(item -> datasets.mapping().all(item).stream())
                .toList();
    }

    void question(Subject patient, SourcePatient source) {
        Map<Sign, List<String>> signs = signs(patient.key());
        Leaving leaving = source.leaving();
        Seen seen = source.seen();
        boolean dlt = source.toxicity().first() != null;
        boolean counted = leaving.evaluable() == null || leaving.evaluable().value();
        boolean inFollowUp = counted
                && !dlt
                && !isDated(leaving.withdrawn())
                && !isDated(leaving.died())
                && (seen == null || seen.last().from(patient.start()).isBefore(patient.windowEnd()));
        if (!isDated(leaving.died())) {
            raise(
                    signs,
                    Sign.DEATH,
                    Kind.DEATH,
                    patient.name(),
                    "No death is brought in. "
                            + (datasets.mapping().find(Item.DIED).isEmpty()
                                    ? "Name its date under died in the mapping, or report it."
                                    : "Give its date in "
                                            + datasets.mapping().get(Item.DIED).title() + ", or report it."));
        }
        if (counted && !dlt) {
            raise(
                    signs,
                    Sign.DLT,
                    Kind.DLT,
                    patient.name(),
                    "No DLT is counted, since "
                            + datasets.mapping().get(Item.DLT_FLAG).title() + " shows none.");
        }
        if (counted
                && !dlt
                && seen != null
                && !seen.last().from(patient.start()).isBefore(patient.windowEnd())) {
            raise(signs, Sign.UNDECIDED, Kind.UNFINISHED, patient.name(), "The patient is counted as fully followed.");
        }
        if (counted) {
            raise(signs, Sign.NOT_EVALUABLE, Kind.EVALUABLE, patient.name(), "The patient is counted as evaluable.");
            raise(signs, Sign.UNTREATED, Kind.START, patient.name(), "The patient is counted as treated.");
        }
        if (inFollowUp) {
            raise(
                    signs,
                    Sign.LEFT,
                    Kind.LEFT,
                    patient.name(),
                    "No withdrawal is brought in, so the patient stays in follow-up.");
        }
    }

    /** One who has no start may have been treated after all. */
    void questionUntreated(String key, String name) {
        raise(
                signs(key),
                Sign.DEATH,
                Kind.DEATH,
                name,
                "No death is brought in, since the patient has no start of treatment.");
    }

    private Map<Sign, List<String>> signs(String key) {
        Map<Sign, List<String>> signs = new EnumMap<>(Sign.class);
        Selector flag = datasets.mapping().get(Item.DLT_FLAG);
        for (Dataset dataset : datasets.withBystanders()) {
            List<String> headers = dataset.sheet().headers();
            Set<String> captions = Set.copyOf(dataset.named(CAPTION));
            for (Dataset.Row row : dataset.rowsOf(key)) {
                if (Occurrence.of(row, flag).isDenied()) {
                    continue;
                }
                for (int i = 0; i < headers.size(); i++) {
                    if (!captions.contains(headers.get(i))) {
                        add(
                                signs,
                                row,
                                headers.get(i),
                                "",
                                row.cell(i),
                                selector -> datasets.of(selector).equals(dataset));
                    }
                }
                if (dataset.has(Selector.QVAL)) {
                    add(
                            signs,
                            row,
                            row.code(Selector.QNAM),
                            row.code("QLABEL"),
                            row.cell(Selector.QVAL),
                            selector -> datasets.of(selector).indexOf(selector.column()) < 0);
                }
                List<String> question =
                        dataset.named(QUESTION).stream().map(row::code).toList();
                if (question.stream().anyMatch(QUESTION_THAT_MATTERS.asMatchPredicate())) {
                    dataset.named(ANSWER).stream()
                            .filter(answer -> read.stream()
                                    .noneMatch(selector -> datasets.of(selector).equals(dataset)
                                            && selector.column().equalsIgnoreCase(answer)
                                            && row.isSelectedBy(selector)))
                            .forEach(answer -> add(
                                    signs, row, String.join(" ", question), "", row.cell(answer), selector -> false));
                }
            }
        }
        return signs;
    }

    /** Takes which selectors read from this place, since a variable of the same name elsewhere is a rival. */
    private void add(
            Map<Sign, List<String>> signs,
            Dataset.Row row,
            String column,
            String label,
            Cell cell,
            Predicate<Selector> readsHere) {
        if (cell.isEmpty()) {
            return;
        }
        readers.computeIfAbsent((column + " " + label).strip(), Sign::under)
                .apply(cell)
                .filter(sign -> sign == Sign.DEATH
                        || read.stream()
                                .filter(readsHere)
                                .noneMatch(
                                        selector -> folded(selector.variable()).equals(folded(column))))
                .filter(sign -> !datasets.doubts().settles(Kind.COLUMN, column))
                .filter(sign -> signs.getOrDefault(sign, List.of()).size() < MOST_NAMED)
                .ifPresent(sign -> signs.computeIfAbsent(sign, none -> new ArrayList<>())
                        .add(Wording.printable(column) + " " + Wording.quote(cell.written()) + " ("
                                + row.dataset().place("row " + row.number()) + ")"));
    }

    private void raise(Map<Sign, List<String>> signs, Sign sign, Kind kind, String name, String effect) {
        List<String> said = signs.getOrDefault(sign, List.of());
        if (!said.isEmpty()) {
            datasets.doubts().raise(kind, name, Subject.who(name) + " has " + String.join(", ", said) + ". " + effect);
        }
    }

    private static String folded(String column) {
        return Flags.field(column).toUpperCase(Locale.ROOT);
    }

    private static boolean isDated(@Nullable Stated<? extends Optional<?>> stated) {
        return stated != null && stated.value().isPresent();
    }
}

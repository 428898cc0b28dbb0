package org.doseledger.formats.capture;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.doseledger.formats.capture.FieldMapping.Item;
import org.doseledger.formats.capture.SourcePatient.Dlt;
import org.doseledger.formats.capture.SourcePatient.Moment;
import org.doseledger.formats.capture.SourcePatient.Toxicity;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Finds patients' DLTs among their adverse events, or on whichever form asks for them. */
final class DltRows {
    private static final Pattern GRADE = Pattern.compile("(?i).*grade.*");

    private final FieldMapping mapping;
    private final Datasets datasets;
    private final Forms forms;
    private final Flags flags;
    private final Selector flag;
    private final Selector date;

    /** The visits whose form has the flag on it, so that one without an answer is not known to be free of a DLT. */
    private final List<Selector> visitsThatAsk;

    /** The repeating instruments that have the flag, and the events at which it is asked of the patient as a whole. */
    private final Set<String> kindsThatAsk = new HashSet<>();

    private boolean someSayNo;
    private boolean askedOfEachPatient;
    private int blanksTakenForNo;

    /**
     * A question about a DLT that the files leave open.
     *
     * @param text goes on from the patient's name
     * @param clearUntil the last day whose visit may be counted meanwhile
     * @param onlyAtTheEnd whether no answer is due before the window's end
     */
    record Open(String text, LocalDate clearUntil, boolean onlyAtTheEnd) {}

    /** What the files say of one patient's DLTs, and what they leave open. */
    record Found(Toxicity toxicity, List<Open> open) {
        boolean endsFollowUp(Subject patient) {
            Dlt first = toxicity.first();
            return first != null && !first.onset().from(patient.start()).isAfter(patient.windowEnd());
        }
    }

    DltRows(Datasets datasets, Forms forms, Flags flags) {
        this.datasets = datasets;
        this.forms = forms;
        this.flags = flags;
        mapping = datasets.mapping();
        flag = mapping.get(Item.DLT_FLAG);
        date = mapping.get(Item.DLT_DATE);
        List<Dataset.Row> answered =
                datasets.of(flag).rows().stream().filter(row -> row.has(flag)).toList();
        visitsThatAsk = mapping.all(Item.VISITS).stream()
                .filter(visit -> mapping.isRedcap() && answered.stream().anyMatch(row -> row.has(visit)))
                .toList();
        for (Dataset.Row row : answered) {
            boolean no = flags.saysNo(row, flag);
            someSayNo |= no;
            boolean ofThePatient =
                    no && !describesEvent(row) && Forms.instance(row).isEmpty();
            askedOfEachPatient |= ofThePatient && mapping.isRedcap();
            if (mapping.isRedcap()
                    && ((ofThePatient && !Forms.event(row).isEmpty())
                            || !Forms.instance(row).isEmpty())) {
                kindsThatAsk.add(Forms.kindOf(row));
            }
        }
        if (answered.isEmpty()) {
            datasets.doubts()
                    .raise(
                            Kind.COLUMN,
                            flag.title(),
                            "No row has a value for " + flag.title()
                                    + ", so the files hold no DLT. Check that this is the DLT flag.");
        }
    }

    /** Whether a patient who has no start has a DLT all the same. */
    boolean flagsAny(String key) {
        return datasets.select(flag, key).stream()
                .anyMatch(row -> flags.read(row, flag).filter(Stated::value).isPresent());
    }

    Found of(Subject patient) {
        List<When> onsets = new ArrayList<>();
        List<Open> open = new ArrayList<>();
        Set<LocalDate> deniedOn = new HashSet<>();
        boolean denied = false;
        boolean answered = false;
        String place = datasets.of(date).fileName();
        for (Dataset.Row row : datasets.of(date).rowsOf(patient.key())) {
            Stated<Boolean> answer = didNotOccur(row, patient) ? null : answer(row, patient, open);
            if (answer == null) {
                continue;
            }
            answered = true;
            place = answer.place();
            if (answer.value()) {
                onsets.add(row.when(date));
            } else if (isSoundNo(row, patient, open)) {
                denied |= mapping.isRedcap() && !describesEvent(row);
                // The date of an event that is no DLT decides nothing, so it may be partial.
                row.when(date).day().ifPresent(deniedOn::add);
            }
        }
        if (!answered && askedOfEachPatient && open.isEmpty()) {
            open.add(new Open(
                    " has reached the window's end with no answer in " + flag.title() + ".",
                    dayBeforeEnd(patient),
                    true));
        }
        Dlt first = first(onsets, patient);
        return new Found(new Toxicity(first, denied && first == null && open.isEmpty(), deniedOn, place), open);
    }

    /** Once every patient has been read. */
    Stream<String> notes() {
        if (blanksTakenForNo > 0 && someSayNo) {
            datasets.doubts()
                    .raise(
                            Kind.COLUMN,
                            flag.title(),
                            "The mapping takes a blank " + flag.title()
                                    + " for no, but other events are marked no outright. The blank ones may not have been assessed.");
        }
        return blanksTakenForNo == 0
                ? Stream.empty()
                : Stream.of(
                        "Adverse events without a DLT flag are taken as not being DLTs, as the mapping says. There are "
                                + blanksTakenForNo + ".");
    }

    private boolean didNotOccur(Dataset.Row row, Subject patient) {
        Occurrence occurrence = Occurrence.of(row, flag);
        if ((occurrence.isDenied() || occurrence.isDoubtful()) && row.has(flag) && !flags.saysNo(row, flag)) {
            datasets.doubts()
                    .raise(
                            Kind.DLT,
                            patient.name(),
                            patient.who() + " has " + row.said(flag.column())
                                    + " for an event with " + row.said(occurrence.column()) + ". It is "
                                    + (occurrence.isDenied() ? "not " : "") + "counted as a DLT.");
        }
        return occurrence.isDenied();
    }

    private @Nullable Stated<Boolean> answer(Dataset.Row row, Subject patient, List<Open> open) {
        Optional<String> unknown = flags.unknown(row, flag);
        if (unknown.isEmpty() && row.has(flag)) {
            return flags.read(row, flag).orElse(null);
        }
        boolean coded =
                unknown.isPresent() || !row.cell(flag.column()).written().isEmpty();
        String said = unknown.orElseGet(() -> row.said(flag.column()));
        String text = " has " + said + ", which leaves a DLT open.";
        When onset = row.when(date);
        boolean event = !mapping.isRedcap() || describesEvent(row);
        if (unknown.isEmpty() && mapping.blankMeansNo()) {
            blanksTakenForNo++;
            if (coded) {
                open.add(new Open(text, LocalDate.MAX, false));
            }
        } else if (onset.latest().isBefore(patient.start()) || onset.earliest().isAfter(patient.windowEnd())) {
            open.add(new Open(" has " + said + ", for an event outside the window.", LocalDate.MAX, false));
        } else if (isSuspected(row)) {
            open.add(new Open(text, onset.day().map(day -> day.minusDays(1)).orElse(patient.start()), false));
        } else if (event || visitsThatAsk.stream().anyMatch(visit -> row.has(visit) && row.isSelectedBy(visit))) {
            row.refuse(
                    flag,
                    flag.title() + (coded ? " is not known" : " is empty") + " for this row of patient "
                            + Wording.printable(patient.name()) + (coded ? ", which has " + said : "")
                            + ", and a blank or unknown DLT is never taken for no." + (coded ? "" : adviceOnBlanks()));
        } else if (unknown.isPresent() || kindsThatAsk.contains(Forms.kindOf(row))) {
            boolean repeats = !Forms.instance(row).isEmpty();
            // A form may well ask only about events of grade 3 and above.
            boolean mild = !coded
                    && row.dataset().named(GRADE).stream()
                            .anyMatch(column -> row.code(column).matches("(GRADE )?[12]"));
            open.add(new Open(text, mild ? LocalDate.MAX : dayBeforeEnd(patient), !repeats));
        } else if (!someSayNo) {
            forms.incomplete(row, flag)
                    .ifPresent(status -> open.add(new Open(
                            " has " + said + ", and " + status + ".",
                            LocalDate.MAX,
                            Forms.instance(row).isEmpty())));
        }
        return null;
    }

    private String adviceOnBlanks() {
        if (mapping.isRedcap()) {
            return "";
        }
        return someSayNo
                ? " Have it assessed. Other events are marked no, so blankMeansNo would not be true of this study."
                : " If the study flags only its DLTs, say so in the mapping with blankMeansNo: true.";
    }

    /** A no on an unfinished form may be only a default, as an unticked box always is. */
    private boolean isSoundNo(Dataset.Row row, Subject patient, List<Open> open) {
        if (date.column().matches("(?i).*dlt.*") && row.has(date)) {
            datasets.doubts()
                    .raise(
                            Kind.DLT,
                            patient.name(),
                            patient.who() + " has " + row.said(date.column()) + ", but no DLT is counted, since "
                                    + flag.title() + " says no.");
        }
        Optional<String> status = Flags.isCheckbox(flag) ? forms.incomplete(row, flag) : forms.unfinished(row, flag);
        status.ifPresent(each -> open.add(new Open(
                " has " + row.said(flag.column()) + ", but " + each + ".",
                row.when(date).earliest().isAfter(patient.windowEnd()) ? LocalDate.MAX : dayBeforeEnd(patient),
                Forms.instance(row).isEmpty() && !describesEvent(row))));
        return status.isEmpty();
    }

    private boolean isSuspected(Dataset.Row row) {
        return mapping.find(Item.EVENT_SUSPECTED)
                .filter(selector -> selector.dataset().equals(flag.dataset()) && row.has(selector))
                .flatMap(selector -> flags.read(row, selector))
                .filter(Stated::value)
                .isPresent();
    }

    private boolean describesEvent(Dataset.Row row) {
        return Stream.of(Item.DLT_DATE, Item.DLT_TERM, Item.DLT_GRADE)
                .flatMap(item -> mapping.find(item).stream())
                .anyMatch(row::has);
    }

    /** Another DLT's date need only be known not to be earlier. */
    private @Nullable Dlt first(List<When> onsets, Subject patient) {
        When first = onsets.stream()
                .filter(When::isDay)
                .min(Comparator.comparing(When::earliest))
                .orElse(null);
        for (When other : onsets) {
            if (other.form() == When.Form.BLANK) {
                other.row()
                        .cell(date.column())
                        .required("A DLT needs its date of onset, and this is patient "
                                + Wording.printable(patient.name()) + "'s.");
            } else if (first == null || other.earliest().isBefore(first.earliest())) {
                other.require(patient.name());
            }
        }
        if (first == null) {
            return null;
        }
        DateChecks.order(first, patient.name(), datasets.doubts());
        DateChecks.imputed(first, patient.name(), datasets.doubts());
        Dataset.Row row = first.row();
        String term = mapping.find(Item.DLT_TERM)
                .flatMap(row::text)
                .map(Stated::value)
                .orElse(null);
        Integer grade = mapping.find(Item.DLT_GRADE)
                .flatMap(selector -> grade(row, selector))
                .orElse(null);
        return new Dlt(Moment.on(first.stated()), true, term, grade);
    }

    private static LocalDate dayBeforeEnd(Subject patient) {
        return patient.windowEnd().minusDays(1);
    }

    static Optional<Integer> grade(Dataset.Row row, Selector selector) {
        Optional<String> written = row.text(selector).map(Stated::value);
        Optional<String> figure = written.map(text -> Selector.key(text.replaceFirst("(?i)^grade ?", "")))
                .filter(text -> text.matches("[1-5]"));
        if (written.isPresent() && figure.isEmpty()) {
            row.refuse(
                    selector,
                    Wording.quote(written.get())
                            + " is not a grade from 1 to 5. The mapping can list what each value means, or list it under missing.");
        }
        return figure.map(Integer::valueOf);
    }
}

package org.doseledger.formats.capture;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** REDCap's forms, as far as an export shows them: by its own columns, and by the status that ends each form's fields. */
final class Forms {
    private static final Pattern STATUS = Pattern.compile("\\w+_complete|Complete\\?");
    private static final Pattern INSTRUMENT = Pattern.compile("redcap_repeat_instrument|Repeat Instrument");
    private static final Pattern INSTANCE = Pattern.compile("redcap_repeat_instance|Repeat Instance");
    private static final Pattern EVENT = Pattern.compile("redcap_event_name|Event Name");

    private final Datasets datasets;
    private final Map<Selector, Status> statuses = new HashMap<>();

    /**
     * A form's status column.
     *
     * @param index -1 when the export has none
     * @param used whether anyone ever marks the form as complete
     */
    private record Status(int index, boolean used) {}

    Forms(Datasets datasets) {
        this.datasets = datasets;
    }

    /** Empty unless the row is an instance of a repeating instrument. */
    static String instrument(Dataset.Row row) {
        return first(row, INSTRUMENT);
    }

    static String event(Dataset.Row row) {
        return first(row, EVENT);
    }

    static String instance(Dataset.Row row) {
        return first(row, INSTANCE);
    }

    /** What rows with the same fields have in common: their repeating instrument, or else their event. */
    static String kindOf(Dataset.Row row) {
        return instrument(row).isEmpty() ? "event " + event(row) : instrument(row);
    }

    /** The status, for a message, when the form with this field is incomplete in a project that marks it complete. */
    Optional<String> unfinished(Dataset.Row row, Selector field) {
        return status(field).used() ? incomplete(row, field) : Optional.empty();
    }

    /** The status, for a message, when the form with this field is incomplete. */
    Optional<String> incomplete(Dataset.Row row, Selector field) {
        int index = status(field).index();
        return index >= 0 && row.cell(index).written().matches("(?i)0|incomplete")
                ? Optional.of("its form is incomplete ("
                        + row.dataset().place(row.cell(index).place()) + ")")
                : Optional.empty();
    }

    private Status status(Selector field) {
        return statuses.computeIfAbsent(field, none -> {
            Dataset dataset = datasets.of(field);
            List<String> headers = dataset.sheet().headers();
            int index = field.dataset().isEmpty() ? dataset.indexOf(field.column()) : headers.size();
            while (index < headers.size() && !STATUS.matcher(headers.get(index)).matches()) {
                index++;
            }
            int found = index;
            // An export of some fields may lack this form's status, and the next is then another form's.
            if (found == headers.size()
                    || dataset.rows().stream()
                            .anyMatch(row -> row.has(field) && row.cell(found).isEmpty())) {
                return new Status(-1, false);
            }
            return new Status(
                    found,
                    dataset.rows().stream()
                            .anyMatch(row -> row.cell(found).written().matches("(?i)2|complete")));
        });
    }

    private static String first(Dataset.Row row, Pattern column) {
        List<String> found = row.dataset().named(column);
        return found.isEmpty() ? "" : row.code(found.get(0));
    }
}

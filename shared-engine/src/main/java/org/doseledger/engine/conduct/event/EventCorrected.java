package org.doseledger.engine.conduct.event;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/** New values for fields of the patient's event {@code seq}. The event itself stays in the ledger as it was. */
public record EventCorrected(
        long seq,
        String reason,
        @Nullable LocalDate date,
        @Nullable String dose,
        @Nullable String site,
        @Nullable String term,
        @Nullable Integer grade,
        @Nullable Boolean completed,
        @Since(Edition.V1_1) @Nullable String population)
        implements Event, Request {
    public EventCorrected {
        Fields.positive(seq, "seq");
        reason = Fields.text(reason, "reason");
        if (date != null) {
            Fields.date(date);
        }
        dose = Fields.optionalName(dose, "dose");
        site = Fields.optionalName(site, "site");
        term = Fields.optionalText(term, "term");
        Fields.grade(grade);
        population = Fields.optionalName(population, "population");
    }

    /** A correction that leaves the population as it is. */
    public EventCorrected(
            long seq,
            String reason,
            @Nullable LocalDate date,
            @Nullable String dose,
            @Nullable String site,
            @Nullable String term,
            @Nullable Integer grade,
            @Nullable Boolean completed) {
        this(seq, reason, date, dose, site, term, grade, completed, null);
    }

    public static EventCorrected ofDate(long seq, LocalDate date, String reason) {
        return new EventCorrected(seq, reason, date, null, null, null, null, null);
    }

    /** The fields that are given, by name. */
    public Map<String, Object> changes() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("date", date);
        fields.put("dose", dose);
        fields.put("site", site);
        fields.put("term", term);
        fields.put("grade", grade);
        fields.put("completed", completed);
        fields.put("population", population);
        fields.values().removeIf(Objects::isNull);
        return fields;
    }

    LocalDate dateOr(LocalDate old) {
        return date == null ? old : date;
    }

    void mayChange(PatientFact fact, String... fields) {
        for (String field : changes().keySet()) {
            if (!List.of(fields).contains(field)) {
                throw Fields.invalid(
                        field,
                        "cannot be corrected in a " + EventTypes.of(fact.getClass()) + " event, only "
                                + String.join(", ", fields));
            }
        }
    }

    @Override
    public EventType eventType() {
        return EventType.EVENT_CORRECTED;
    }
}

package org.doseledger.engine.conduct.event;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A dose-limiting toxicity, dated by its onset. */
public record DltReported(
        String patient,
        LocalDate date,
        @Nullable String term,
        @Nullable Integer grade) implements PatientReport {
    public DltReported {
        patient = Fields.patient(patient);
        Fields.date(date);
        term = Fields.optionalText(term, "term");
        Fields.grade(grade);
    }

    @Override
    public DltReported corrected(EventCorrected correction) {
        correction.mayChange(this, "date", "term", "grade");
        return new DltReported(
                patient,
                correction.dateOr(date),
                correction.term() == null ? term : correction.term(),
                correction.grade() == null ? grade : correction.grade());
    }

    @Override
    public FactType factType() {
        return FactType.DLT;
    }
}

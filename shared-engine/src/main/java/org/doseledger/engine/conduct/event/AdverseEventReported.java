package org.doseledger.engine.conduct.event;

import java.time.LocalDate;
import java.util.Objects;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * An adverse event, dated by its onset. It is not in the model, and confirms no follow-up.
 *
 * @param related whether the site thinks that the treatment caused it; null when that is not known
 * @param suspectedDlt true asks the committee whether it is a DLT
 */
@Since(Edition.V1_1)
public record AdverseEventReported(
        String patient,
        LocalDate date,
        String term,
        Integer grade,
        @Nullable Boolean serious,
        @Nullable Boolean related,
        @Nullable Boolean suspectedDlt)
        implements PatientReport {
    public AdverseEventReported {
        patient = Fields.patient(patient);
        Fields.date(date);
        term = Fields.text(term, "term");
        Fields.grade(Fields.required(grade, "grade"));
    }

    @Override
    public AdverseEventReported corrected(EventCorrected correction) {
        correction.mayChange(this, "date", "term", "grade");
        return new AdverseEventReported(
                patient,
                correction.dateOr(date),
                Objects.requireNonNullElse(correction.term(), term),
                Objects.requireNonNullElse(correction.grade(), grade),
                serious,
                related,
                suspectedDlt);
    }

    @Override
    public FactType factType() {
        return FactType.ADVERSE_EVENT;
    }
}

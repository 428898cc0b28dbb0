package org.doseledger.engine.edition;

/** How the editions differ in the dose that they work out from given data. */
public enum DoseFeature implements Feature {
    /** A dose given in error, above the one assigned, is not tried and is no step of escalation. */
    ERRORS_DO_NOT_ESCALATE(Edition.V1_1),
    /** Where populations enrol side by side, a safety rule that is met for one leaves none of them a final dose. */
    ONE_UNSAFE_POPULATION_ENDS_ALL(Edition.V1_1),
    /** A safety rule leaves no final dose, even when it is waived. */
    WAIVERS_SPARE_THE_FINAL_DOSE(Edition.V1_1),
    /** Patients may be backfill, and a recommendation says which doses are cleared for them. */
    BACKFILL(Edition.V1_1),
    /** A dose above one whose latest cohort is not ready is provisional, and that cohort's DLTs count for {@code coherent}. */
    LOWER_COHORTS_HIDE_NOTHING(Edition.V1_1);

    private final Edition since;

    DoseFeature(Edition since) {
        this.since = since;
    }

    @Override
    public Edition since() {
        return since;
    }
}

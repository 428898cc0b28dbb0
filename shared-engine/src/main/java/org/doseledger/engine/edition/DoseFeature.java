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
    /** {@code no-skip} takes no step onto a dose that is estimated far above the target. */
    NO_STEP_ONTO_A_TOXIC_DOSE(Edition.V1_1),
    /** {@code no-skip-partial-order} tries the doses that stand in the way of the model's. */
    PARTIAL_ORDERS_ARE_CLIMBED(Edition.V1_1),
    /** {@code overdose-control} spares the start dose, and those under it, until the first DLT. */
    PRIOR_ALONE_BARS_NO_START(Edition.V1_1),
    /** A likelihood that is greatest at a = 0 is worded as no estimate. */
    UNUSABLE_ESTIMATES_ARE_NAMED(Edition.V1_1),
    /** A logistic skeleton that reaches the curve's fixed point is warned of. */
    FIXED_POINT_WARNING(Edition.V1_1),
    /** DLTs after the window are counted in a warning. */
    LATE_DLT_WARNING(Edition.V1_1),
    /** A figure beside a threshold has enough digits to tell them apart. */
    FIGURES_ARE_TOLD_APART(Edition.V1_1),
    /** A recommended or final dose that its own patients contradict is warned of. */
    OWN_DATA_WARNING(Edition.V1_1),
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

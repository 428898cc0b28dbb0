package org.doseledger.engine.edition;

/** How the editions differ in running a trial. */
public enum ConductFeature implements Feature {
    /** Untidy data open concerns, which cap or stop enrolment until the committee answers them. */
    CONCERNS(Edition.V1_1),
    /** Enrolment is held when anything but an enrolment, follow-up or a decision would raise the dose on offer. */
    RISES_NEED_EVIDENCE(Edition.V1_1),
    /** A new DLT ends a standing approval. */
    DLTS_END_APPROVALS(Edition.V1_1),
    /** An overruling outlives a population and an import, and is still the ceiling once a DLT voids it. */
    OVERRULINGS_LAST(Edition.V1_1),
    /** A decision is sent out, is warned of a barred dose, and closes the alerts that it answers. */
    DECISIONS_ARE_TOLD(Edition.V1_1),
    /** "Do not start" follows from the state, whatever brought that about. */
    STANDING_DO_NOT_START(Edition.V1_1),
    /** The committee's cap counts starts as well as enrolments. */
    PACE_COUNTS_STARTS(Edition.V1_1),
    /** An arm that is stopped under a safety hold has no final dose. */
    HOLDS_LEAVE_NO_FINAL_DOSE(Edition.V1_1),
    /** A patient who had another dose than the one assigned is told to the model as such. */
    ERRORS_ARE_MARKED(Edition.V1_1),
    /** A recommended or final dose that its own data contradict raises a safety alert. */
    CONTRADICTIONS_ALERT(Edition.V1_1),
    /** A site is reminded of overdue follow-up that holds up a decision. */
    REMINDS_SITES(Edition.V1_1),
    /** A live recommendation's warnings count the DLTs that came after the window. */
    LATE_DLTS_ARE_COUNTED(Edition.V1_1),
    /** Site names match whatever their case and surrounding spaces. */
    LOOSE_SITE_NAMES(Edition.V1_1),
    /** The committee may report a DLT, and a site may correct its own enrolment's date. */
    WIDER_ROLES(Edition.V1_1);

    private final Edition since;

    ConductFeature(Edition since) {
        this.since = since;
    }

    @Override
    public Edition since() {
        return since;
    }
}

package org.doseledger.engine.conduct.event;

import java.util.List;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * A signed decision of the committee about an arm.
 *
 * @param meaning what the signature stands for, in words
 * @param recommendation the {@code seq} of the recommendation that the committee saw
 * @param population the one that is reopened; or, where populations enrol side by side, the one that the dose is for
 * @param waives the stopping rules that a resume or a reopening sets aside
 * @param concerns the ids of those that it answers
 * @param answers the committee's notes on some of them
 * @param warnings what speaks against the dose, such as a restriction that bars it
 * @param cosigners the members who signed it before its author did
 * @param places how many patients a backfill that it opens may have
 */
public record CommitteeDecided(
        String arm,
        Kind decision,
        String meaning,
        long recommendation,
        @Nullable String dose,
        @Nullable String population,
        @Nullable Pace pace,
        @Nullable String reason,
        List<String> waives,
        @Since(Edition.V1_1) List<String> concerns,
        @Since(Edition.V1_1) List<Answer> answers,
        @Since(Edition.V1_1) List<String> attendees,
        @Since(Edition.V1_1) List<String> warnings,
        @Since(Edition.V1_1) List<Signer> cosigners,
        @Since(Edition.V1_1) @Nullable Integer places)
        implements ArmEvent {
    private static final int MAX_ANSWERS = 1000;

    public CommitteeDecided {
        waives = Fields.list(waives, "waives");
        concerns = Fields.list(concerns, "concerns", Integer.MAX_VALUE);
        answers = Fields.list(answers, "answers", MAX_ANSWERS);
        attendees = Fields.list(attendees, "attendees");
        warnings = Fields.list(warnings, "warnings");
        cosigners = Fields.list(cosigners, "cosigners");
    }

    /** A decision of one signature, that answers no concern. */
    public CommitteeDecided(
            String arm,
            Kind decision,
            String meaning,
            long recommendation,
            @Nullable String dose,
            @Nullable String population,
            @Nullable Pace pace,
            @Nullable String reason,
            List<String> waives) {
        this(
                arm,
                decision,
                meaning,
                recommendation,
                dose,
                population,
                pace,
                reason,
                waives,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                null);
    }

    @Override
    public EventType eventType() {
        return EventType.COMMITTEE_DECIDED;
    }

    /** What a committee can decide. */
    public enum Kind {
        APPROVE("I approve the recommended dose"),
        OVERRULE("I set the dose of one cohort in place of the recommendation"),
        PAUSE("I pause enrolment"),
        CAP_PACE("I set the greatest pace of enrolment"),
        RESUME("I resume enrolment"),
        STOP("I stop recruitment to this arm"),
        REOPEN("I reopen recruitment"),
        CONFIRM_FINAL_DOSE("I confirm the final dose"),
        @Since(Edition.V1_1)
        OPEN_BACKFILL("I open places at a cleared dose"),
        @Since(Edition.V1_1)
        CLOSE_BACKFILL("I close backfill");

        private final String meaning;

        Kind(String meaning) {
            this.meaning = meaning;
        }

        public String meaning() {
            return meaning;
        }

        public boolean namesDose() {
            return setsDose() || this == OPEN_BACKFILL || this == CLOSE_BACKFILL;
        }

        /** Whether its dose is that of the next cohort, or the final one. */
        public boolean setsDose() {
            return this == APPROVE || this == OVERRULE || this == RESUME || this == CONFIRM_FINAL_DOSE;
        }

        /** Whether it answers every concern that it saw. */
        public boolean answersConcerns() {
            return setsDose() || this == STOP;
        }

        /** Whether it only ever halts enrolment, so that one signature is enough. */
        public boolean halts() {
            return this == PAUSE || this == STOP;
        }
    }

    /** What the committee says to one concern. */
    public record Answer(String concern, String note) {
        public Answer {
            concern = Fields.text(concern, "answers.concern");
            note = Fields.text(note, "answers.note");
        }
    }

    /** A member who signed, and the {@code seq} of that signature. */
    public record Signer(String id, String name, long seq) {}

    /** At most so many patients in any so many days. */
    public record Pace(int patients, int days) {
        public Pace {
            Fields.positive(patients, "pace.patients");
            Fields.positive(days, "pace.days");
        }
    }

    /**
     * What the committee signs.
     *
     * @param pace under {@code CAP_PACE}; null lifts the cap
     */
    public record Submission(
            String arm,
            Kind decision,
            long recommendation,
            @Nullable String dose,
            @Nullable String population,
            @Nullable Pace pace,
            @Nullable String reason,
            @Since(Edition.V1_1) List<Answer> answers,
            @Since(Edition.V1_1) List<String> attendees,
            @Since(Edition.V1_1) @Nullable Integer places)
            implements Request {
        public Submission {
            arm = Fields.name(arm, "arm");
            Fields.required(decision, "decision");
            Fields.positive(recommendation, "recommendation");
            Fields.positive(places, "places");
            dose = Fields.optionalName(dose, "dose");
            population = Fields.optionalName(population, "population");
            reason = Fields.optionalText(reason, "reason");
            answers = Fields.list(answers, "answers", MAX_ANSWERS);
            attendees = Fields.list(attendees, "attendees").stream()
                    .map(name -> Fields.text(name, "attendees"))
                    .toList();
        }

        /** With no notes on concerns, and no list of attendees. */
        public Submission(
                String arm,
                Kind decision,
                long recommendation,
                @Nullable String dose,
                @Nullable String population,
                @Nullable Pace pace,
                @Nullable String reason) {
            this(arm, decision, recommendation, dose, population, pace, reason, List.of(), List.of(), null);
        }

        @Override
        public EventType eventType() {
            return EventType.COMMITTEE_DECIDED;
        }
    }
}

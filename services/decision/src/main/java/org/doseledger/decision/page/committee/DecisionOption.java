package org.doseledger.decision.page.committee;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.page.form.Option;
import org.doseledger.decision.review.ArmSummary;
import org.doseledger.decision.review.Display;
import org.doseledger.engine.conduct.BackfillOffers;
import org.doseledger.engine.conduct.Outcome;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.CommitteeDecided.Kind;
import org.doseledger.engine.conduct.event.Refusal;
import org.jspecify.annotations.Nullable;

/** One kind of decision on an arm, with the fields that it takes. */
record DecisionOption(TrialView trial, Kind kind, ArmSummary arm, Form form, boolean open) {
    /** In place of an answer's dose: the one that the form's list gives. No id looks like this. */
    static final String CHOSEN = "?";

    /**
     * The kinds that the trial would accept now, which is found by trying each.
     *
     * @param sent a blank form, or one that was refused
     */
    static List<DecisionOption> possible(TrialView trial, ArmSummary arm, Form sent) {
        List<DecisionOption> options = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            String code = Display.code(kind);
            boolean refused = sent.has("decision", code);
            Form form = refused
                    ? sent.named(code)
                    : Form.blank(code, sent.csrf()).with("dose", kind == Kind.CONFIRM_FINAL_DOSE ? arm.dose() : null);
            DecisionOption option = new DecisionOption(trial, kind, arm, form, refused);
            if (option.tried(
                            option.doses().isEmpty()
                                    ? null
                                    : option.doses().get(0).value())
                    .isPresent()) {
                options.add(option);
            }
        }
        return options;
    }

    /** Why the trial would now refuse a decision on that state of the arm, if it would. */
    static Optional<String> staleness(TrialView trial, ArmSummary then) {
        try {
            // A cap can be set in any state, so nothing else stands in its way.
            trial.previewSigned(new CommitteeDecided.Submission(
                    then.arm().id(),
                    Kind.CAP_PACE,
                    then.track().recommendationSeq(),
                    null,
                    null,
                    new CommitteeDecided.Pace(1, 1),
                    "Preview"));
            return Optional.empty();
        } catch (Refusal refusal) {
            return Optional.of(String.valueOf(refusal.getMessage()));
        }
    }

    /** The very decision that an earlier member signed. */
    static CommitteeDecided.Submission joining(CommitteeDecided signed) {
        return new CommitteeDecided.Submission(
                signed.arm(),
                signed.decision(),
                signed.recommendation(),
                signed.dose(),
                signed.decision() == Kind.REOPEN ? signed.population() : null,
                signed.pace(),
                signed.reason(),
                signed.answers(),
                signed.attendees(),
                signed.places());
    }

    static CommitteeDecided.Submission read(ArmSummary arm, Form form) {
        // An answer to a concern may carry its dose, as in "overrule 2".
        String[] chosen = form.value("decision").split(" ", 2);
        String dose = form.optional("dose");
        if (chosen.length == 2 && chosen[1].equals(CHOSEN)) {
            dose = form.required("dose", "the dose");
        } else if (!form.all("concern").isEmpty()) {
            String own = chosen.length == 2 ? chosen[1] : null;
            if (dose != null && !dose.equals(own)) {
                throw Form.invalid("Dose " + dose + " is chosen, but your answer is not one that takes another dose.");
            }
            dose = own;
        }
        Kind kind = Arrays.stream(Kind.values())
                .filter(each -> chosen[0].equals(Display.code(each)))
                .findFirst()
                .orElseThrow(() -> Form.invalid("Choose a decision."));
        boolean paced = form.optional("patients") != null || form.optional("days") != null;
        return new CommitteeDecided.Submission(
                arm.arm().id(),
                kind,
                form.number("recommendation", "the recommendation"),
                dose,
                form.optional("reopened"),
                paced
                        ? new CommitteeDecided.Pace(
                                form.number("patients", "the number of patients"),
                                form.number("days", "the number of days"))
                        : null,
                form.optional("reason"),
                form.all("concern").stream()
                        .map(id ->
                                new CommitteeDecided.Answer(id, form.required("note-" + id, "a note on concern " + id)))
                        .toList(),
                form.value("attendees")
                        .lines()
                        .map(String::strip)
                        .filter(name -> !name.isEmpty())
                        .toList(),
                form.optionalNumber("places", "the number of places"));
    }

    /** The inverse of {@link #read}, for showing a decision again that was refused as it was signed. */
    static Form filled(Form form, CommitteeDecided.Submission asked) {
        CommitteeDecided.Pace pace = asked.pace();
        Form noted = form;
        for (CommitteeDecided.Answer answer : asked.answers()) {
            noted = noted.with("note-" + answer.concern(), answer.note());
        }
        return noted.with("decision", Display.code(asked.decision()))
                .with("attendees", String.join("\n", asked.attendees()))
                .with("dose", asked.dose())
                .with("places", asked.places())
                .with("reopened", asked.population())
                .with("patients", pace == null ? null : pace.patients())
                .with("days", pace == null ? null : pace.days())
                .with("reason", asked.reason());
    }

    public String code() {
        return Display.code(kind);
    }

    public String label() {
        return switch (kind) {
            case APPROVE -> "Approve dose " + arm.dose();
            case CAP_PACE -> "Cap the pace";
            case CONFIRM_FINAL_DOSE -> "Confirm the final dose";
            default -> Display.words(code());
        };
    }

    public String effect() {
        CommitteeDecided.Pace pace = arm.arm().pace();
        return switch (kind) {
            case APPROVE -> "It stands until the recommended dose changes, or a DLT or a concern ends it.";
            case OVERRULE -> "Set another dose for one cohort. A new DLT voids it.";
            case PAUSE -> "Nobody is enrolled until you resume.";
            case CAP_PACE ->
                pace == null
                        ? "Limit how fast patients are enrolled."
                        : "It is now " + pace.patients() + " in any " + pace.days()
                                + " days. Leave both empty to lift it.";
            case RESUME -> "Safety rules that fire now are waived until a new DLT.";
            case STOP -> "End recruitment. Follow-up goes on.";
            case REOPEN -> "Recruit again.";
            case OPEN_BACKFILL -> "Let so many patients join a cleared dose, beside the escalation.";
            case CLOSE_BACKFILL -> "Nobody else joins as backfill.";
            case CONFIRM_FINAL_DOSE -> "A dose other than the design's needs a reason.";
        };
    }

    public List<Option> doses() {
        if (kind == Kind.OPEN_BACKFILL) {
            List<String> cleared = BackfillOffers.cleared(arm.arm(), arm.track());
            return Option.doses(arm.arm().design()).stream()
                    .filter(dose -> cleared.contains(dose.value()))
                    .toList();
        }
        return kind.namesDose() && kind != Kind.APPROVE ? Option.doses(arm.arm().design()) : List.of();
    }

    public boolean doseOptional() {
        return tried(null).isPresent();
    }

    public String noDose() {
        return switch (kind) {
            case CONFIRM_FINAL_DOSE -> "No dose is safe to take forward";
            case CLOSE_BACKFILL -> "Every dose";
            default -> "Choose";
        };
    }

    public List<Option> populations() {
        return kind == Kind.REOPEN
                ? arm.arm().closedPopulations().keySet().stream()
                        .sorted()
                        .map(Option::of)
                        .toList()
                : List.of();
    }

    public boolean pace() {
        return kind == Kind.CAP_PACE;
    }

    public boolean places() {
        return kind == Kind.OPEN_BACKFILL;
    }

    public boolean lifts() {
        return arm.arm().pace() != null;
    }

    public boolean reasonOptional() {
        return kind == Kind.APPROVE || kind == Kind.CONFIRM_FINAL_DOSE;
    }

    /** What the decision would lead to with that dose; empty if it would be refused. */
    Optional<Outcome> tried(@Nullable String dose) {
        CommitteeDecided.Submission sample = new CommitteeDecided.Submission(
                arm.arm().id(),
                kind,
                arm.track().recommendationSeq(),
                dose,
                populations().isEmpty() ? null : populations().get(0).value(),
                pace() ? new CommitteeDecided.Pace(1, 1) : null,
                "Preview",
                List.of(),
                List.of(),
                places() ? Integer.valueOf(1) : null);
        try {
            return Optional.of(trial.previewSigned(sample));
        } catch (Refusal e) {
            return Optional.empty();
        }
    }
}

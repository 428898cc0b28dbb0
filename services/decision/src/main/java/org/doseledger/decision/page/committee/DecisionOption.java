package org.doseledger.decision.page.committee;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.page.form.Option;
import org.doseledger.decision.review.ArmSummary;
import org.doseledger.decision.review.Display;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.CommitteeDecided.Kind;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.state.ArmState;

/** One kind of decision on an arm, with the fields that it takes. */
record DecisionOption(Kind kind, ArmSummary arm, Form form, boolean open) {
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
            DecisionOption option = new DecisionOption(kind, arm, form, refused);
            if (option.isAcceptedBy(trial)) {
                options.add(option);
            }
        }
        return options;
    }

    static CommitteeDecided.Submission read(ArmSummary arm, Form form) {
        Kind kind = Arrays.stream(Kind.values())
                .filter(each -> form.has("decision", Display.code(each)))
                .findFirst()
                .orElseThrow(() -> Form.invalid("Choose a decision."));
        boolean paced = form.optional("patients") != null || form.optional("days") != null;
        return new CommitteeDecided.Submission(
                arm.arm().id(),
                kind,
                form.number("recommendation", "the recommendation"),
                form.optional("dose"),
                form.optional("reopened"),
                paced
                        ? new CommitteeDecided.Pace(
                                form.number("patients", "the number of patients"),
                                form.number("days", "the number of days"))
                        : null,
                form.optional("reason"));
    }

    /** The inverse of {@link #read}, for showing a decision again that was refused as it was signed. */
    static Form filled(Form form, CommitteeDecided.Submission asked) {
        CommitteeDecided.Pace pace = asked.pace();
        return form.with("decision", Display.code(asked.decision()))
                .with("dose", asked.dose())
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
            case APPROVE -> "It stands until the recommended dose changes.";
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
            case CONFIRM_FINAL_DOSE -> "A dose other than the design's needs a reason.";
        };
    }

    public List<Option> doses() {
        return kind == Kind.OVERRULE || kind == Kind.RESUME || kind == Kind.CONFIRM_FINAL_DOSE
                ? Option.doses(arm.arm().design())
                : List.of();
    }

    public boolean doseOptional() {
        boolean held = arm.arm().is(ArmState.Condition.HELD) && !arm.arm().recruitmentEnded();
        return kind != Kind.OVERRULE && !(kind == Kind.RESUME && held);
    }

    public String noDose() {
        return kind == Kind.CONFIRM_FINAL_DOSE ? "No dose is safe to take forward" : "Choose";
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

    public boolean lifts() {
        return arm.arm().pace() != null;
    }

    public boolean reasonOptional() {
        return kind == Kind.APPROVE || kind == Kind.CONFIRM_FINAL_DOSE;
    }

    private boolean isAcceptedBy(TrialView trial) {
        CommitteeDecided.Submission sample = new CommitteeDecided.Submission(
                arm.arm().id(),
                kind,
                arm.track().recommendationSeq(),
                doses().isEmpty() ? null : doses().get(0).value(),
                populations().isEmpty() ? null : populations().get(0).value(),
                pace() ? new CommitteeDecided.Pace(1, 1) : null,
                "Preview");
        try {
            trial.preview(sample);
            return true;
        } catch (Refusal e) {
            return false;
        }
    }
}

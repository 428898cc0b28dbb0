package org.doseledger.decision.page.committee;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.page.form.Option;
import org.doseledger.decision.review.ArmSummary;
import org.doseledger.decision.review.Decision;
import org.doseledger.decision.review.Display;
import org.doseledger.decision.review.PatientSummary;
import org.doseledger.decision.review.Question;
import org.doseledger.engine.conduct.Outcome;
import org.doseledger.engine.conduct.concern.Harms;
import org.doseledger.engine.conduct.event.AdverseEventReported;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.PatientDied;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.state.Fact;
import org.jspecify.annotations.Nullable;

/** The one form that answers an arm's open concerns, with what each answer would do to the dose. */
final class AnswerSheet {
    private final TrialView trial;
    private final ArmSummary arm;
    private final Form form;
    private final List<Answer> answers = new ArrayList<>();

    /**
     * One way to answer.
     *
     * @param value the decision, and after a space its dose if it has one
     */
    record Answer(String value, String label, String outcome) {}

    /** A death or an adverse event that the committee may judge to be a DLT, and what the model would then give. */
    record AsDlt(String outcome, String link) {}

    /** The options are those that answer concerns. */
    AnswerSheet(TrialView trial, ArmSummary arm, List<DecisionOption> options, Form sent) {
        this.trial = trial;
        this.arm = arm;
        options.forEach(this::offer);
        this.form = chosen(sent).named("answer");
    }

    public Form form() {
        return form;
    }

    public List<Answer> answers() {
        return answers;
    }

    /** Empty when no answer takes a dose of the committee's choosing. */
    public List<Option> doses() {
        return answers.stream().anyMatch(answer -> answer.outcome().isEmpty())
                ? Option.doses(arm.arm().design())
                : List.of();
    }

    /** Null when the question is not of that kind, or the model already counts a DLT. */
    public @Nullable AsDlt asDlt(Question question) {
        PatientSummary patient = question.patient();
        AlertRaised.Kind kind = question.concern().kind();
        if (patient == null
                || patient.dlt()
                || (kind != AlertRaised.Kind.DEATH && kind != AlertRaised.Kind.DLT_SUSPECTED)) {
            return null;
        }
        return patient.patient().facts().stream()
                .filter(fact -> fact.seq() < question.raised().seq())
                .map(Fact::event)
                .filter(fact -> kind == AlertRaised.Kind.DEATH
                        ? Harms.isDeath(fact)
                        : fact instanceof AdverseEventReported event && Objects.equals(event.suspectedDlt(), true))
                .reduce((earlier, later) -> later)
                .map(AnswerSheet::report)
                .map(dlt -> asDlt(patient, dlt))
                .orElse(null);
    }

    private static DltReported report(PatientFact fact) {
        if (fact instanceof AdverseEventReported event) {
            return new DltReported(event.patient(), event.date(), event.term(), event.grade());
        }
        return new DltReported(fact.patient(), fact.date(), fact instanceof PatientDied died ? died.cause() : null, 5);
    }

    private @Nullable AsDlt asDlt(PatientSummary patient, DltReported dlt) {
        try {
            ArmSummary after = after(trial.preview(dlt));
            return new AsDlt(
                    after.dose() == null
                            ? "A safety rule would hold the arm, with no dose."
                            : "The model would recommend dose " + after.dose() + ".",
                    patient.link() + "?dlt=" + dlt.date() + "&grade=" + dlt.grade() + "&term="
                            + Display.encoded(Objects.toString(dlt.term(), "")) + "#dlt");
        } catch (Refusal impossible) {
            return null;
        }
    }

    private void offer(DecisionOption option) {
        switch (option.kind()) {
            case OVERRULE, RESUME, CONFIRM_FINAL_DOSE -> {
                likelyDoses(option).forEach(dose -> offer(option, dose));
                if (option.kind() != CommitteeDecided.Kind.OVERRULE) {
                    offer(option, null);
                }
                answers.add(new Answer(
                        option.code() + " " + DecisionOption.CHOSEN,
                        label(option, "another dose") + ", chosen below",
                        ""));
            }
            default -> offer(option, null);
        }
    }

    private void offer(DecisionOption option, @Nullable String dose) {
        option.tried(dose).ifPresent(outcome -> {
            String decided = Decision.onArm(outcome.accepted()).orElseThrow().dose();
            answers.add(new Answer(
                    option.code() + (dose == null ? "" : " " + dose),
                    label(option, decided == null ? null : "dose " + decided),
                    after(outcome).outlook()));
        });
    }

    /** The recommended dose, the ceilings of the concerns and the latest cohort's dose, from the lowest. */
    private List<String> likelyDoses(DecisionOption option) {
        Set<@Nullable String> likely = new HashSet<>();
        if (option.kind() != CommitteeDecided.Kind.OVERRULE) {
            likely.add(arm.dose());
        }
        if (option.kind() != CommitteeDecided.Kind.CONFIRM_FINAL_DOSE) {
            Optional.ofNullable(arm.track().cohort()).ifPresent(cohort -> likely.add(cohort.dose()));
            arm.track().recommendation().concerns().forEach(concern -> likely.add(concern.ceiling()));
        }
        return arm.arm().design().doseIds().stream().filter(likely::contains).toList();
    }

    private static String label(DecisionOption option, @Nullable String dose) {
        return switch (option.kind()) {
            case APPROVE -> dose == null ? "Answer, and change nothing else" : "Go on, and approve " + dose;
            case OVERRULE -> "Give one cohort " + dose;
            case RESUME -> dose == null ? "Resume" : "Resume at " + dose;
            case CONFIRM_FINAL_DOSE -> "Confirm " + Objects.toString(dose, "no dose") + " as the final dose";
            case STOP -> "Stop the arm";
            default -> option.label();
        };
    }

    private ArmSummary after(Outcome outcome) {
        return trial.arm(outcome.state(), arm.arm().id(), arm.track().population(), trial.today());
    }

    /** A decision that was refused as it was signed comes back as its kind and its dose. */
    private Form chosen(Form sent) {
        String kind = sent.value("decision");
        String dose = sent.value("dose");
        if (dose.isEmpty() || kind.contains(" ")) {
            return sent;
        }
        return answers.stream().anyMatch(answer -> answer.value().equals(kind + " " + dose))
                ? sent.with("decision", kind + " " + dose).with("dose", null)
                : sent.with("decision", kind + " " + DecisionOption.CHOSEN);
    }
}

package org.doseledger.decision.page.committee;

import static java.util.Objects.requireNonNull;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.page.past.Lock;
import org.doseledger.decision.review.ArmSummary;
import org.doseledger.decision.review.Changes;
import org.doseledger.decision.review.Decision;
import org.doseledger.decision.review.Question;
import org.doseledger.engine.audit.Sentences;
import org.doseledger.engine.conduct.Outcome;
import org.doseledger.engine.conduct.event.AlertAcknowledged;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.ArmsPrioritised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.DoseRecommended;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.formats.event.EventJson;
import org.jspecify.annotations.Nullable;

/** The pages of a decision, from the choice to the signature. A refusal at any step leads back to its form. */
@ApplicationScoped
class CommitteeViews {
    private static final String RANK = "rank-";

    private final Visitor visitor;

    CommitteeViews(Visitor visitor) {
        this.visitor = visitor;
    }

    @CheckedTemplate(basePath = "committee", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance decisions(
                Frame frame, Form form, List<ArmSummary> arms, List<Decision> decisions);

        static native TemplateInstance decision(
                Frame frame,
                ArmSummary summary,
                List<Decision> signatures,
                @Nullable Changes changes,
                @Nullable AnswerSheet sheet,
                List<DecisionOption> options,
                @Nullable Form orphan,
                @Nullable Lock lock);

        static native TemplateInstance sign(
                Frame frame,
                Form form,
                Decision decision,
                List<Question> questions,
                List<Decision> earlier,
                List<String> effects,
                boolean local);

        static native TemplateInstance onward(Frame frame, String address);
    }

    Response decisions(Form form) {
        TrialView trial = visitor.trial();
        List<Decision> decisions = new ArrayList<>(visitor.chronicle().history().entries().stream()
                .filter(entry -> Decision.onArm(entry).isPresent() || entry.event() instanceof ArmsPrioritised)
                .map(Decision::of)
                .toList());
        Collections.reverse(decisions);
        return Html.page(form, Templates.decisions(visitor.frame("Decisions"), form, trial.arms(), decisions));
    }

    Response decision(ArmSummary arm, Form form) {
        return decision(visitor.trial(), arm, form, null);
    }

    /** The arm as a meeting's lock has it; or as it is now, with the reason, if a decision on that would be refused. */
    Response decision(Lock lock, String armId, String population) {
        TrialView then = visitor.trial().at(lock.state());
        ArmSummary locked = then.arm(armId, population);
        return DecisionOption.staleness(visitor.trial(), locked)
                .map(why -> decision(
                        visitor.trial().arm(armId, population),
                        visitor.blank().refused("The locked data are stale.", why)))
                .orElseGet(() -> decision(then, locked, visitor.blank(), lock));
    }

    private Response decision(TrialView trial, ArmSummary arm, Form form, @Nullable Lock lock) {
        boolean questioned = !arm.questions().isEmpty();
        Map<Boolean, List<DecisionOption>> options = DecisionOption.possible(trial, arm, form).stream()
                .collect(Collectors.partitioningBy(
                        option -> questioned && option.kind().answersConcerns()));
        List<DecisionOption> others = requireNonNull(options.get(false));
        boolean placed = others.stream().anyMatch(DecisionOption::open);
        AnswerSheet sheet = questioned
                ? new AnswerSheet(trial, arm, requireNonNull(options.get(true)), placed ? visitor.blank() : form)
                : null;
        // The decision that was refused may no longer be on offer, and its refusal must still be seen.
        boolean orphaned = form.refusal() != null && !placed && !questioned;
        return Html.page(
                form,
                Templates.decision(
                        visitor.frame("Decide on " + arm.name()),
                        arm,
                        // Those given since a lock count too.
                        visitor.trial()
                                .arm(arm.arm().id(), arm.track().population())
                                .signatures(),
                        Changes.forDecision(visitor.chronicle().history(), arm),
                        sheet,
                        others,
                        orphaned ? form : null,
                        lock));
    }

    /** Shows exactly what will be recorded, who has signed it already, and what will follow from it. */
    Response sign(Request request, Form form) {
        TrialView trial = visitor.trial();
        Decision decision;
        Outcome outcome;
        try {
            decision = Decision.of(trial.preview(request).accepted());
            outcome = trial.previewSigned(request);
        } catch (Refusal refusal) {
            return again(request, form.refused("Not signed.", refusal.getMessage()));
        }
        List<String> effects = new ArrayList<>();
        List<Decision> earlier = new ArrayList<>();
        List<Question> questions = new ArrayList<>();
        Decision.onArm(outcome.accepted()).ifPresent(decided -> {
            ArmSummary.all(outcome.state(), trial.today()).stream()
                    .filter(arm -> arm.arm().id().equals(decided.arm()))
                    .forEach(arm -> effects.add(arm.name() + ": " + arm.outlook()));
            trial.arm(decided.arm(), decided.decision().namesDose() ? decided.population() : null).questions().stream()
                    .filter(question -> decided.concerns().contains(question.id()))
                    .forEach(questions::add);
            decided.cosigners().stream()
                    .filter(signer -> signer.seq() <= trial.state().seq()
                            && !signer.id().equals(trial.actor().id()))
                    .forEach(signer ->
                            earlier.add(Decision.of(visitor.chronicle().entry(signer.seq()))));
        });
        outcome.entries().stream()
                .skip(1)
                .map(Entry::event)
                .filter(CommitteeViews::isNews)
                .forEach(event -> effects.add(Sentences.of(event)));
        return Html.page(
                form,
                Templates.sign(
                        visitor.frame("Sign the decision"),
                        form.with("request", EventJson.write(request)).with("meant", decision.headline()),
                        decision,
                        questions,
                        earlier,
                        effects,
                        visitor.account().local()));
    }

    /** Not what follows every decision. */
    private static boolean isNews(Event event) {
        return !(event instanceof DoseRecommended
                || event instanceof AlertAcknowledged
                || (event instanceof AlertRaised alert && alert.kind() == AlertRaised.Kind.COMMITTEE_DECISION));
    }

    /** A page of its own, because the policy that keeps forms on this site forbids a redirect from one to the provider. */
    Response onward(URI provider) {
        return Response.fromResponse(
                        Html.page(Templates.onward(visitor.frame("Authenticate again"), provider.toString())))
                .header("Refresh", "0; url=" + provider.toASCIIString())
                .build();
    }

    /** The form that a request came from, filled in as it was. */
    Response again(Request request, Form refused) {
        if (request instanceof CommitteeDecided.Submission asked) {
            ArmSummary arm = visitor.trial().arms().stream()
                    .filter(each -> each.track().gist(asked.recommendation()).isPresent())
                    .findFirst()
                    .orElseGet(() -> visitor.trial().arm(asked.arm(), null));
            return decision(arm, DecisionOption.filled(refused, asked));
        }
        ArmsPrioritised order = (ArmsPrioritised) request;
        return decisions(ranked(refused.with("reason", order.reason()), order.arms()));
    }

    static Form ranked(Form form, List<String> arms) {
        Form ranked = form;
        for (int i = 0; i < arms.size(); i++) {
            ranked = ranked.with(RANK + arms.get(i), i + 1);
        }
        return ranked;
    }

    static ArmsPrioritised order(TrialView trial, Form form) {
        Map<Integer, String> places = new TreeMap<>();
        for (ArmState arm : trial.state().arms()) {
            String other = places.put(form.number(RANK + arm.id(), "the place of arm " + arm.id()), arm.id());
            if (other != null) {
                throw Form.invalid("Arms " + other + " and " + arm.id() + " have the same place.");
            }
        }
        return new ArmsPrioritised(List.copyOf(places.values()), form.required("reason", "the reason"));
    }
}

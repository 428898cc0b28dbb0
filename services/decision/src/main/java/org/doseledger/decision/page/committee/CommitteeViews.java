package org.doseledger.decision.page.committee;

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
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.review.ArmSummary;
import org.doseledger.decision.review.Changes;
import org.doseledger.decision.review.Decision;
import org.doseledger.engine.audit.Sentences;
import org.doseledger.engine.conduct.event.ArmsPrioritised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.DoseRecommended;
import org.doseledger.engine.conduct.event.Entry;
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
                @Nullable Changes changes,
                List<DecisionOption> options,
                @Nullable Form orphan);

        static native TemplateInstance sign(
                Frame frame, Form form, Decision decision, List<String> effects, boolean local);

        static native TemplateInstance onward(Frame frame, String address);
    }

    Response decisions(Form form) {
        TrialView trial = visitor.trial();
        List<Decision> decisions = new ArrayList<>(visitor.chronicle().history().entries().stream()
                .filter(entry -> entry.event() instanceof CommitteeDecided || entry.event() instanceof ArmsPrioritised)
                .map(Decision::of)
                .toList());
        Collections.reverse(decisions);
        return Html.page(form, Templates.decisions(visitor.frame("Decisions"), form, trial.arms(), decisions));
    }

    Response decision(ArmSummary arm, Form form) {
        TrialView trial = visitor.trial();
        List<DecisionOption> options = DecisionOption.possible(trial, arm, form);
        // The decision that was refused may no longer be on offer, and its refusal must still be seen.
        boolean orphaned = form.refusal() != null && options.stream().noneMatch(DecisionOption::open);
        return Html.page(
                form,
                Templates.decision(
                        visitor.frame("Decide on " + arm.name()),
                        arm,
                        Changes.of(visitor.chronicle().history(), arm),
                        options,
                        orphaned ? form : null));
    }

    /** Shows exactly what will be recorded, and what will follow from it. */
    Response sign(Request request, Form form) {
        List<Entry> entries;
        try {
            entries = visitor.trial().preview(request).entries();
        } catch (Refusal refusal) {
            return again(request, form.refused("Not signed.", refusal.getMessage()));
        }
        List<String> effects = entries.stream()
                .skip(1)
                .filter(entry -> !(entry.event() instanceof DoseRecommended))
                .map(entry -> "It leads to this: " + Sentences.of(entry.event()))
                .toList();
        return Html.page(
                form,
                Templates.sign(
                        visitor.frame("Sign the decision"),
                        form.with("request", EventJson.write(request)),
                        Decision.of(entries.get(0)),
                        effects,
                        visitor.account().local()));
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

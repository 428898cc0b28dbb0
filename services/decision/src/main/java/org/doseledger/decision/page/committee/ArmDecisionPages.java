package org.doseledger.decision.page.committee;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.review.ArmSummary;
import org.doseledger.decision.review.Decision;
import org.doseledger.engine.conduct.event.Refusal;
import org.jboss.resteasy.reactive.RestPath;

/** Choosing a decision on one arm. Nothing here records it: that takes a signature. */
@PermitAll
@Path("/trials/{trial}/arms/{arm}/decision")
public class ArmDecisionPages {
    private final Visitor visitor;
    private final CommitteeViews views;

    ArmDecisionPages(Visitor visitor, CommitteeViews views) {
        this.visitor = visitor;
        this.views = views;
    }

    @GET
    @Page(Audience.COMMITTEE)
    public Response show(@RestPath String arm) {
        if (!visitor.query("lock").isEmpty()) {
            return views.decision(visitor.lock(visitor.query("lock")), arm, visitor.query("population"));
        }
        ArmSummary summary = visitor.trial().arm(arm, visitor.query("population"));
        if (visitor.query("join").isEmpty()) {
            return views.decision(summary, visitor.blank());
        }
        return summary.signatures().stream()
                .map(Decision::entry)
                .filter(signed -> visitor.query("join").equals(String.valueOf(signed.seq())))
                .findFirst()
                .flatMap(Decision::onArm)
                .map(signed -> views.sign(DecisionOption.joining(signed), visitor.blank()))
                .orElseGet(() -> views.decision(
                        summary,
                        visitor.blank()
                                .refused(
                                        "That decision no longer waits for a signature.",
                                        "It has been completed or replaced, or newer evidence has outdated it.")));
    }

    @POST
    @Page(Audience.COMMITTEE)
    public Response review(@RestPath String arm) {
        ArmSummary summary = visitor.trial().arm(arm, visitor.query("population"));
        try {
            return views.sign(DecisionOption.read(summary, visitor.form()), visitor.blank());
        } catch (Refusal refusal) {
            return views.decision(summary, visitor.form().refused("Not signed.", refusal.getMessage()));
        }
    }
}

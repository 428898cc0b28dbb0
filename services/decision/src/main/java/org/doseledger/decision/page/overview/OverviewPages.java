package org.doseledger.decision.page.overview;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.Pager;
import org.doseledger.decision.page.Visitor;
import org.doseledger.engine.conduct.event.Role;

@PermitAll
@Path("/")
public class OverviewPages {
    private static final int TRIALS_A_PAGE = 100;

    private final Visitor visitor;

    OverviewPages(Visitor visitor) {
        this.visitor = visitor;
    }

    @CheckedTemplate(basePath = "overview", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance overview(
                Frame frame, List<Task> tasks, List<TrialCard> cards, Pager pager, boolean mayOpen, boolean isAdmin);
    }

    @GET
    @Page(Audience.SIGNED_IN)
    public Response overview() {
        List<String> ids = visitor.trialIds();
        Pager pager = visitor.pager(ids.size(), TRIALS_A_PAGE);
        List<TrialCard> cards =
                ids.stream().map(visitor::trial).map(TrialCard::now).toList();
        List<Task> tasks = cards.stream()
                .flatMap(card -> card.tasks().stream())
                .sorted(Task.URGENT_FIRST)
                .toList();
        return Html.page(Templates.overview(
                visitor.frame("Overview"),
                tasks,
                pager.slice(cards),
                pager,
                visitor.roles().contains(Role.STATISTICIAN),
                visitor.administersAll()));
    }
}

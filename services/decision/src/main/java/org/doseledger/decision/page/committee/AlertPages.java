package org.doseledger.decision.page.committee;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Comparator;
import java.util.List;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.Pager;
import org.doseledger.decision.page.Recorder;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.engine.conduct.event.AlertAcknowledged;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.state.Alert;

@PermitAll
@Path("/trials/{trial}/alerts")
public class AlertPages {
    private static final int ALERTS_A_PAGE = 50;

    /** Open before acknowledged, safety first among the open, and then the newest first. */
    private static final Comparator<Alert> ORDER = Comparator.comparing(Alert::acknowledged)
            .thenComparing(
                    alert -> alert.acknowledged() || !alert.event().kind().safety())
            .thenComparingLong(alert -> -alert.raised().seq());

    private final Visitor visitor;
    private final Recorder recorder;

    AlertPages(Visitor visitor, Recorder recorder) {
        this.visitor = visitor;
        this.recorder = recorder;
    }

    @CheckedTemplate(basePath = "committee", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance alerts(
                Frame frame,
                Form form,
                List<AlertCard> open,
                List<AlertCard> closed,
                int openCount,
                boolean single,
                Pager pager,
                String news,
                List<AlertRaised> unseen);
    }

    @GET
    @Page(Audience.OVERSIGHT)
    public Response list() {
        return visitor.hasSeen(visitor.trial().state().alerts().size()) ? Html.unchanged() : page(visitor.blank());
    }

    @POST
    @Page(Audience.COMMITTEE)
    public Response acknowledge() {
        return recorder.record(
                visitor.form(),
                form -> new AlertAcknowledged(form.value("alert"), form.optional("note")),
                seq -> visitor.trial().link() + "/alerts",
                this::page);
    }

    /** A new alert is announced and not swapped in, which would move the buttons under a member's hand. */
    private Response page(Form form) {
        TrialView trial = visitor.trial();
        List<Alert> alerts = trial.state().alerts().stream().sorted(ORDER).toList();
        int shown =
                visitor.query("shown").matches("\\d{1,9}") ? Integer.parseInt(visitor.query("shown")) : alerts.size();
        String only = visitor.query("alert");
        List<Alert> listed = alerts.stream()
                .filter(alert -> only.isEmpty() || only.equals(alert.event().id()))
                .toList();
        Pager pager = visitor.pager(listed.size(), ALERTS_A_PAGE);
        List<AlertCard> cards = pager.slice(listed).stream()
                .map(alert -> new AlertCard(trial, alert))
                .toList();
        return Html.page(
                form,
                Templates.alerts(
                        visitor.frame("Alerts"),
                        form,
                        cards.stream()
                                .filter(card -> !card.alert().acknowledged())
                                .toList(),
                        cards.stream()
                                .filter(card -> card.alert().acknowledged())
                                .toList(),
                        trial.openAlerts().size(),
                        !only.isEmpty(),
                        pager,
                        trial.link() + "/alerts?shown=" + shown + "&seen=" + alerts.size(),
                        trial.state().alerts().stream()
                                .skip(shown)
                                .map(Alert::event)
                                .toList()));
    }
}

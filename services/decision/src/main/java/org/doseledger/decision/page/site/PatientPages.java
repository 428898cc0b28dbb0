package org.doseledger.decision.page.site;

import static java.util.Objects.requireNonNull;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.Pager;
import org.doseledger.decision.page.Recorder;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.review.PatientSummary;
import org.doseledger.engine.conduct.state.Patient;
import org.jboss.resteasy.reactive.RestPath;

@PermitAll
@Path("/trials/{trial}/patients")
public class PatientPages {
    private static final int PATIENTS_A_PAGE = 250;

    private final Visitor visitor;
    private final Recorder recorder;

    PatientPages(Visitor visitor, Recorder recorder) {
        this.visitor = visitor;
        this.recorder = recorder;
    }

    @CheckedTemplate(basePath = "site", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance patients(
                Frame frame,
                List<PatientSummary> barred,
                List<PatientSummary> due,
                List<PatientSummary> patients,
                String find,
                Pager pager);

        static native TemplateInstance patient(Frame frame, PatientSheet sheet);
    }

    @GET
    @Page(Audience.CLINICAL)
    public Response list() {
        TrialView trial = visitor.trial();
        String find = visitor.query("find").strip();
        List<PatientSummary> found = trial.patients().stream()
                .filter(patient -> patient.id().toLowerCase(Locale.ROOT).contains(find.toLowerCase(Locale.ROOT)))
                .sorted(Comparator.comparingLong(patient -> -patient.patient().admittedAt()))
                .toList();
        List<PatientSummary> due = found.stream()
                .filter(PatientSummary::dueSoon)
                .sorted(Comparator.comparing(patient -> requireNonNull(patient.due())))
                .toList();
        Pager pager = visitor.pager(found.size(), PATIENTS_A_PAGE);
        return Html.page(
                Templates.patients(visitor.frame("Patients"), trial.barred(), due, pager.slice(found), find, pager));
    }

    @GET
    @Path("{admission}")
    @Page(Audience.CLINICAL)
    public Response show(@RestPath long admission) {
        Patient patient = patient(admission);
        return visitor.hasSeen(visitor.trial().state().seq()) ? Html.unchanged() : page(patient, prefilled());
    }

    @POST
    @Path("{admission}")
    @Page(Audience.REPORTERS)
    public Response report(@RestPath long admission) {
        Patient patient = patient(admission);
        Form sent = visitor.form();
        LongFunction<String> next = seq -> visitor.trial().summary(patient).link();
        Function<Form, Response> again = form -> page(patient, form);
        return sent.has("form", "dlt")
                ? recorder.recordUnread(sent, PatientReports.dlt(patient, sent), next, again)
                : recorder.record(sent, form -> PatientReports.read(patient, form), next, again);
    }

    /** A concern's page links here with the DLT that the committee may judge it to be. */
    private Form prefilled() {
        return visitor.query("dlt").isEmpty()
                ? visitor.blank()
                : visitor.blank()
                        .with("form", "dlt")
                        .with("date", visitor.query("dlt"))
                        .with("grade", visitor.query("grade"))
                        .with("term", visitor.query("term"));
    }

    /** Another site's patient is not told apart from one who does not exist. */
    private Patient patient(long admission) {
        TrialView trial = visitor.trial();
        return trial.state()
                .patientOf(admission)
                .filter(patient -> patient.admittedAt() == admission && trial.sees(patient))
                .orElseThrow(() -> Html.notFound("There is no such patient among those that you may see."));
    }

    private Response page(Patient patient, Form form) {
        TrialView trial = visitor.trial();
        PatientSheet sheet = new PatientSheet(
                trial,
                visitor.chronicle(),
                patient,
                form,
                !visitor.query("start").isEmpty());
        return Html.page(form, Templates.patient(visitor.frame("Patient " + patient.id()), sheet));
    }
}

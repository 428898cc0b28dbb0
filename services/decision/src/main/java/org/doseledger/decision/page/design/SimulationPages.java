package org.doseledger.decision.page.design;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.page.form.Option;
import org.doseledger.decision.review.Display;
import org.doseledger.decision.simulation.Job;
import org.doseledger.decision.simulation.Jobs;
import org.doseledger.decision.simulation.SimulationRequest;
import org.doseledger.decision.simulation.Simulations;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.simulation.SimulatedConduct;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.simulation.SimulationReport;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@PermitAll
@Path("/simulations")
public class SimulationPages {
    private static final int USUAL_TRIALS = 2000;
    private static final String DESIGN = "The design";
    private static final String SCENARIOS = "The scenarios";

    private static final List<Option> CONDUCTS = List.of(
            new Option("published", "Published: the arm is judged as each cohort is about to start, as in the papers"),
            new Option("live", "Live: the arm is judged at every report, as this service does. Use it for a protocol"));

    private final Visitor visitor;
    private final Simulations simulations;
    private final Jobs jobs;

    SimulationPages(Visitor visitor, Simulations simulations, Jobs jobs) {
        this.visitor = visitor;
        this.simulations = simulations;
        this.jobs = jobs;
    }

    @CheckedTemplate(basePath = "design", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance simulations(
                Frame frame, Form form, Source design, Source scenarios, List<Option> conducts, List<Job> jobs);

        static native TemplateInstance simulation(Frame frame, Form form, Job job, @Nullable SimulationReport report);
    }

    /** Blank, or filled in from the job that {@code from} names. */
    @GET
    @Page(Audience.STATISTICIAN)
    public Response show() {
        SimulationRequest from = jobs.of(visitor.account()).stream()
                .filter(job -> job.id().equals(visitor.query("from")))
                .map(Job::request)
                .findFirst()
                .orElseGet(() -> new SimulationRequest(
                        Source.example("design", DESIGN, "design.yaml").text(),
                        example().text(),
                        "",
                        USUAL_TRIALS,
                        1,
                        SimulatedConduct.PUBLISHED));
        Form form = visitor.blank()
                .with("arm", from.arm())
                .with("trials", from.trials())
                .with("seed", from.seed())
                .with("conduct", Display.code(from.conduct()));
        return page(
                form, Source.of("design", DESIGN, from.design()), Source.of("scenarios", SCENARIOS, from.scenarios()));
    }

    /** The design's editor sends its text here too, with the step {@code prepare}. */
    @POST
    @Page(Audience.STATISTICIAN)
    public Response start() {
        visitor.takeTurn();
        Form form = visitor.form();
        boolean preparing = form.has("step", "prepare");
        Source design = Source.sent(visitor, "design", DESIGN);
        Source scenarios = preparing ? example() : Source.sent(visitor, "scenarios", SCENARIOS);
        if (preparing || !design.mistakes().isEmpty() || !scenarios.mistakes().isEmpty()) {
            return page(
                    preparing
                            ? visitor.blank()
                                    .with("trials", USUAL_TRIALS)
                                    .with("seed", 1)
                                    .with("conduct", "published")
                            : form,
                    design,
                    scenarios);
        }
        try {
            DesignFiles.read(design.bytes());
        } catch (InvalidInput invalid) {
            return page(form, design.with(invalid), scenarios);
        }
        try {
            SimulationRequest request = new SimulationRequest(
                    design.text(),
                    scenarios.text(),
                    form.value("arm").strip(),
                    form.number("trials", "the number of trials"),
                    form.number("seed", "the seed"),
                    form.has("conduct", "live") ? SimulatedConduct.LIVE : SimulatedConduct.PUBLISHED);
            UUID id = UUID.nameUUIDFromBytes(
                    (visitor.account().id() + form.key() + request).getBytes(StandardCharsets.UTF_8));
            simulations.start(id, visitor.account(), request);
            return Html.redirect("/simulations/" + id);
        } catch (InvalidInput invalid) {
            return page(form, design, scenarios.with(invalid));
        } catch (Refusal refusal) {
            return page(form.refused("Not started.", refusal.getMessage()), design, scenarios);
        }
    }

    @GET
    @Path("{id}")
    @Page(Audience.STATISTICIAN)
    public Response result(@RestPath UUID id) {
        Job job = job(id);
        String progress = Display.code(job.state()) + job.percent();
        if (visitor.hasSeen(progress)) {
            return Html.unchanged();
        }
        Frame frame = visitor.frame("Simulation of " + job.title()).live("/simulations/" + id, progress);
        return Html.page(
                Templates.simulation(frame, visitor.blank(), job, job.report().orElse(null)));
    }

    /** One HTML file that needs no other, or with {@code as=csv} the figures alone. */
    @GET
    @Path("{id}/export")
    @Page(Audience.STATISTICIAN)
    public Response export(@RestPath UUID id) {
        SimulationReport report = job(id).report().orElseThrow(() -> Html.notFound("This simulation has no result."));
        return visitor.query("as").equals("csv")
                ? Html.download(report.csv(), "text/csv;charset=UTF-8", "simulation.csv")
                : Html.download(report.html(), "text/html;charset=UTF-8", "simulation.html");
    }

    @POST
    @Path("{id}/cancellation")
    @Page(Audience.STATISTICIAN)
    public Response cancel(@RestPath UUID id) {
        jobs.cancel(job(id));
        return Html.redirect("/simulations/" + id);
    }

    private Job job(UUID id) {
        return jobs.find(visitor.account(), id)
                .orElseThrow(() -> Html.notFound("You have no such simulation. Only your latest are kept."));
    }

    private static Source example() {
        return Source.example("scenarios", SCENARIOS, "scenarios.yaml");
    }

    private Response page(Form form, Source design, Source scenarios) {
        TemplateInstance page = Templates.simulations(
                visitor.frame("Simulations"), form, design, scenarios, CONDUCTS, jobs.of(visitor.account()));
        return design.mistakes().isEmpty() && scenarios.mistakes().isEmpty()
                ? Html.page(form, page)
                : Html.refused(page);
    }
}

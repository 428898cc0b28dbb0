package org.doseledger.decision.page.design;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.IntStream;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.page.form.Option;
import org.doseledger.decision.simulation.Simulations;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.simulation.SimulationOptions;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.protocol.ProtocolSection;
import org.doseledger.formats.scenario.ScenarioFiles;

/** The statistical section of the protocol, from a version of a running trial's design. */
@PermitAll
@Path("/trials/{trial}/protocol")
public class ProtocolPages {
    private static final int USUAL_TRIALS = 1000;

    /** The reader waits for it, so it is a fraction of what a simulation in the background may take. */
    private static final long MOST_FITS = 30_000_000;

    private static final String SCENARIOS = "The scenarios";

    private final Visitor visitor;
    private final Simulations simulations;

    ProtocolPages(Visitor visitor, Simulations simulations) {
        this.visitor = visitor;
        this.simulations = simulations;
    }

    @CheckedTemplate(basePath = "design", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance protocol(
                Frame frame, Form form, Source scenarios, List<Option> arms, int version);
    }

    @GET
    @Page(Audience.OVERSIGHT)
    public Response show() {
        return page(
                visitor.blank().with("trials", USUAL_TRIALS),
                Source.of("scenarios", SCENARIOS, SampleScenarios.of(design())));
    }

    @POST
    @Page(Audience.OVERSIGHT)
    public Response write() {
        visitor.takeTurn();
        Form form = visitor.form();
        Source scenarios = Source.sent(visitor, "scenarios", SCENARIOS);
        if (!scenarios.mistakes().isEmpty()) {
            return page(form, scenarios);
        }
        TrialDesign design = design();
        List<ArmDesign> arms = design.arm(form.value("arm")).map(List::of).orElse(design.arms());
        try {
            SimulationOptions options =
                    new SimulationOptions(form.number("trials", "the number of trials"), design.seed(), 1, MOST_FITS);
            return Html.download(
                    ProtocolSection.write(
                            design,
                            arms,
                            ScenarioFiles.read(scenarios.bytes(), arms),
                            options,
                            simulations.standingAside()),
                    ProtocolSection.MEDIA_TYPE,
                    design.trial() + "-protocol-version-" + version() + ".docx");
        } catch (InvalidInput invalid) {
            return page(form, scenarios.with(invalid));
        } catch (Refusal | IllegalArgumentException refusal) {
            return page(form.refused("Not written.", String.valueOf(refusal.getMessage())), scenarios);
        }
    }

    /** The one that the address names, or else the one in force. */
    private int version() {
        int latest = visitor.trial().state().designVersion();
        return IntStream.rangeClosed(1, latest)
                .filter(number -> visitor.query("version").equals(String.valueOf(number)))
                .findFirst()
                .orElse(latest);
    }

    private TrialDesign design() {
        return visitor.trial().state().designs().get(version() - 1);
    }

    private Response page(Form form, Source scenarios) {
        List<Option> arms = design().arms().stream()
                .map(arm -> Option.labelled(arm.id(), arm.label()))
                .toList();
        TemplateInstance page = Templates.protocol(visitor.frame("Protocol section"), form, scenarios, arms, version());
        return scenarios.mistakes().isEmpty() ? Html.page(form, page) : Html.refused(page);
    }
}

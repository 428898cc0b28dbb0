package org.doseledger.decision.api.trial;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.security.Authenticated;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.api.Answers;
import org.doseledger.decision.api.Call;
import org.doseledger.decision.api.Problem;
import org.doseledger.decision.api.Query;
import org.doseledger.decision.intake.Submissions;
import org.doseledger.decision.ledger.Listing;
import org.doseledger.decision.ledger.Trials;
import org.doseledger.engine.audit.AmendmentPreview;
import org.doseledger.engine.conduct.event.DesignAmended;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.formats.design.DesignFiles;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Opening, seeing and amending trials. */
@Path("/api")
@Authenticated
final class TrialRoutes {
    private static final Set<Role> STATISTICIAN = Set.of(Role.STATISTICIAN);

    private final Call call;
    private final Trials trials;
    private final Submissions submissions;

    private final Clock clock;

    TrialRoutes(Call call, Trials trials, Submissions submissions, Clock clock) {
        this.call = call;
        this.trials = trials;
        this.submissions = submissions;

        this.clock = clock;
    }

    @GET
    @Path("trials")
    public Map<String, List<Listing>> list() {
        return Map.of("trials", trials.list(call.caller()));
    }

    @POST
    @Path("trials")
    public Response open(
            @RestQuery @Nullable String madeUp,
            @RestHeader(SubmissionRoutes.KEY) @Nullable String key,
            InputStream body)
            throws IOException {
        call.caller().requireSomewhere(Role.STATISTICIAN);
        TrialDesign design = DesignFiles.read(call.bytes(body));
        return Answers.of(
                submissions.submit(
                        call.caller(), design.trial(), new TrialOpened(design, Query.flag("madeUp", madeUp)), key),
                Response.Status.CREATED);
    }

    @GET
    @Path("trials/{trial}")
    public TrialOverview trial(String trial) {
        return TrialOverview.of(trials.state(call.caller(), trial, Caller.CLINICAL), clock.instant());
    }

    @GET
    @Path("trials/{trial}/design")
    public ObjectNode design(String trial, @RestQuery @Nullable String version) {
        TrialState state = trials.state(call.caller(), trial, Caller.CLINICAL);
        long number = Query.number("version", version, state.designVersion());
        if (number < 1 || number > state.designVersion()) {
            throw new Problem(
                    404, "unknown-version", "The design's versions run from 1 to " + state.designVersion() + ".");
        }
        return DesignFiles.toJson(state.designs().get((int) number - 1));
    }

    @POST
    @Path("trials/{trial}/amendments")
    public Response amend(
            String trial,
            @RestQuery @Nullable String reason,
            @RestHeader(SubmissionRoutes.KEY) @Nullable String key,
            InputStream body)
            throws IOException {
        call.caller().require(trial, STATISTICIAN);
        DesignAmended amendment =
                new DesignAmended(DesignFiles.read(call.bytes(body)), Objects.requireNonNullElse(reason, ""));
        return Answers.of(submissions.submit(call.caller(), trial, amendment, key), Response.Status.CREATED);
    }

    @POST
    @Path("trials/{trial}/amendments/preview")
    public Map<String, List<AmendmentPreview>> preview(String trial, InputStream body) throws IOException {
        TrialState state = trials.state(call.caller(), trial, STATISTICIAN);
        TrialDesign design = DesignFiles.read(call.bytes(body));
        call.takeTurn();
        return Map.of(
                "arms",
                AmendmentPreview.of(
                        state, design, call.caller().authorOf(trial, DesignAmended.class), clock.instant()));
    }
}

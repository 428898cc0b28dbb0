package org.doseledger.decision.api.trial;

import io.quarkus.security.Authenticated;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.api.Answers;
import org.doseledger.decision.api.Call;
import org.doseledger.decision.api.Query;
import org.doseledger.decision.intake.Submissions;
import org.doseledger.decision.ledger.Verdicts;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.formats.wire.Topics;
import org.doseledger.formats.wire.Verdict;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Submitting, and learning the verdict. */
@Path("/api")
@Authenticated
final class SubmissionRoutes {
    static final String KEY = "Idempotency-Key";

    private final Call call;
    private final Submissions submissions;
    private final Verdicts verdicts;

    SubmissionRoutes(Call call, Submissions submissions, Verdicts verdicts) {
        this.call = call;
        this.submissions = submissions;
        this.verdicts = verdicts;
    }

    @POST
    @Path("trials/{trial}/events")
    public Response submit(String trial, @RestHeader(KEY) @Nullable String key, InputStream body) throws IOException {
        return Answers.of(submissions.submit(call.caller(), trial, call.json(body), key), Response.Status.CREATED);
    }

    @GET
    @Path("trials/{trial}/submissions/{submission}")
    public Response verdict(String trial, String submission) {
        return Answers.of(submissions.verdict(call.caller(), trial, submission), Response.Status.OK);
    }

    @GET
    @Path("trials/{trial}/refusals")
    public Map<String, List<Verdict>> refusals(
            String trial, @RestQuery @Nullable String before, @RestQuery @Nullable String limit) {
        call.caller().require(trial, Caller.OVERSEERS);
        return Map.of(
                "refusals",
                Topics.isTrialId(trial) ? verdicts.refused(trial, before(before), Query.limit(limit)) : List.of());
    }

    /** Records that proved no author. Their verdicts say nothing clinical, and mending a producer is an operator's job. */
    @GET
    @Path("refusals")
    public Map<String, List<Verdict>> unproven(@RestQuery @Nullable String before, @RestQuery @Nullable String limit) {
        call.caller().require(null, Set.of(Role.ADMIN, Role.AUDITOR));
        return Map.of("refusals", verdicts.unproven(before(before), Query.limit(limit)));
    }

    private static Instant before(@Nullable String text) {
        return Query.instant("before", Objects.requireNonNullElse(text, "9999-01-01T00:00:00Z"));
    }
}

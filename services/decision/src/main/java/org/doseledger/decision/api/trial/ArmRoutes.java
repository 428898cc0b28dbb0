package org.doseledger.decision.api.trial;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.security.Authenticated;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.api.Call;
import org.doseledger.decision.api.Problem;
import org.doseledger.decision.api.Query;
import org.doseledger.decision.ledger.ParsedLedgers;
import org.doseledger.decision.ledger.Trials;
import org.doseledger.engine.audit.ArmSnapshot;
import org.doseledger.engine.audit.History;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.pathways.PathwayTree;
import org.doseledger.engine.pathways.WhatIf;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.pathways.PathwayJson;
import org.doseledger.formats.table.TableExport;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** An arm now, in the past, and in its possible futures. Nothing here writes. */
@Path("/api")
@Authenticated
final class ArmRoutes {
    private static final int DEFAULT_COHORTS = 3;

    private final Call call;
    private final Trials trials;
    private final ParsedLedgers ledgers;
    private final Clock clock;

    ArmRoutes(Call call, Trials trials, ParsedLedgers ledgers, Clock clock) {
        this.call = call;
        this.trials = trials;
        this.ledgers = ledgers;
        this.clock = clock;
    }

    @GET
    @Path("trials/{trial}/arms/{arm}")
    public ArmOverview arm(String trial, String arm) {
        TrialState state = trials.state(call.caller(), trial, Caller.CLINICAL);
        return ArmOverview.of(state, Subject.arm(state, arm), clock.instant());
    }

    @GET
    @Path("trials/{trial}/arms/{arm}/recommendation")
    public ObjectNode recommendation(
            String trial,
            String arm,
            @RestQuery @Nullable String population,
            @RestQuery @Nullable String seq,
            @RestQuery @Nullable String at) {
        TrialState now = trials.state(call.caller(), trial, Caller.CLINICAL);
        Track track = Subject.of(
                        seq == null && at == null ? now : known(history(trial, Caller.CLINICAL), seq, at),
                        arm,
                        population)
                .track();
        ObjectNode json = EventJson.MAPPER.valueToTree(track.recommendation());
        if (!call.caller().reaches(trial, null)) {
            Set<String> own = now.patients()
                    .filter(patient -> call.caller().reaches(trial, patient.site()))
                    .map(Patient::id)
                    .collect(Collectors.toSet());
            json.putPOJO(
                    "patients",
                    track.recommendation().patients().stream()
                            .filter(patient -> own.contains(patient.id()))
                            .toList());
        }
        return json.putPOJO("concerns", track.recommendation().concerns())
                .put("seq", track.recommendationSeq())
                .put("designVersion", track.latest().designVersion())
                .put("engine", track.latest().engine());
    }

    /** The arm as it was known at an event or an instant, and how it has changed since. */
    @GET
    @Path("trials/{trial}/arms/{arm}/as-known")
    public AsKnown asKnown(
            String trial,
            String arm,
            @RestQuery @Nullable String population,
            @RestQuery @Nullable String seq,
            @RestQuery @Nullable String at) {
        History history = history(trial, Caller.OVERSEERS);
        TrialState known = known(history, seq, at);
        ArmSnapshot then = Subject.of(known, arm, population).snapshot();
        TrialState now = history.now();
        List<String> changes = now.arm(arm)
                .flatMap(state -> state.track(population)
                        .map(track -> ArmSnapshot.of(now, state, track).differencesFrom(then)))
                .orElse(List.of("An amendment has since removed this."));
        return new AsKnown(known.seq(), then, changes);
    }

    @GET
    @Path("trials/{trial}/arms/{arm}/on-date")
    public History.OnDate onDate(
            String trial, String arm, @RestQuery @Nullable String population, @RestQuery @Nullable String date) {
        History history = history(trial, Caller.OVERSEERS);
        LocalDate day = Query.date("date", date);
        if (day.isAfter(history.now().dateAt(clock.instant()))) {
            throw Query.invalid("date", "today or earlier");
        }
        Subject subject = Subject.of(history.now(), arm, population);
        return history.onDate(arm, subject.track().population(), day).orElseThrow();
    }

    @GET
    @Path("trials/{trial}/arms/{arm}/patients.csv")
    public Response table(
            String trial,
            String arm,
            @RestQuery @Nullable String population,
            @RestQuery @Nullable String seq,
            @RestQuery @Nullable String at) {
        TrialState state = seq == null && at == null
                ? trials.state(call.caller(), trial, Caller.OVERSEERS)
                : known(history(trial, Caller.OVERSEERS), seq, at);
        Subject subject = Subject.of(state, arm, population);
        return Response.ok(TableExport.csv(subject.arm().engine(), subject.history()), "text/csv; charset=UTF-8")
                .header("Content-Disposition", "attachment; filename=\"" + trial + "-" + arm + ".csv\"")
                .build();
    }

    @GET
    @Path("trials/{trial}/arms/{arm}/pathways")
    public ObjectNode pathways(
            String trial, String arm, @RestQuery @Nullable String population, @RestQuery @Nullable String cohorts) {
        int depth = (int) Math.min(Integer.MAX_VALUE, Query.number("cohorts", cohorts, DEFAULT_COHORTS));
        return lookAhead(
                trial,
                arm,
                population,
                subject -> PathwayJson.tree(PathwayTree.grow(subject.arm().engine(), subject.history(), depth)));
    }

    @GET
    @Path("trials/{trial}/arms/{arm}/what-if")
    public ObjectNode whatIf(String trial, String arm, @RestQuery @Nullable String population) {
        return lookAhead(
                trial,
                arm,
                population,
                subject -> PathwayJson.whatIf(new WhatIf(subject.arm().engine(), subject.history())));
    }

    private ObjectNode lookAhead(
            String trial, String arm, @Nullable String population, Function<Subject, ObjectNode> look) {
        Subject subject = Subject.of(trials.state(call.caller(), trial, Caller.OVERSEERS), arm, population);
        call.takeTurn();
        try {
            return look.apply(subject).put("seq", subject.track().recommendationSeq());
        } catch (IllegalArgumentException tooMuch) {
            throw new Problem(422, "beyond-limit", String.valueOf(tooMuch.getMessage()));
        }
    }

    private History history(String trial, Set<Role> anyOf) {
        call.caller().require(trial, anyOf);
        call.takeTurn();
        return ledgers.history(call.caller(), trial, anyOf);
    }

    private static TrialState known(History history, @Nullable String seq, @Nullable String at) {
        if (seq != null && at != null) {
            throw Query.invalid("at", "left out when 'seq' is given");
        }
        long last = history.now().seq();
        long event = Query.number("seq", seq, last);
        if (event < 1 || event > last) {
            throw new Problem(404, "unknown-event", "The trial's events run from 1 to " + last + ".");
        }
        TrialState known = at == null ? history.knownAt(event) : history.knownAt(Query.instant("at", at));
        if (!known.isOpen()) {
            throw new Problem(404, "not-yet-open", "The trial had not been opened by then.");
        }
        return known;
    }

    /** The arm once event {@code seq} was recorded, with a sentence for each change since. */
    record AsKnown(long seq, ArmSnapshot arm, List<String> changedSince) {}
}

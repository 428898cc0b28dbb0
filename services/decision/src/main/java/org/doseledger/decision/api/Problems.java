package org.doseledger.decision.api;

import io.quarkus.logging.Log;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.Response;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.doseledger.decision.intake.NotSent;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.formats.InvalidInput;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Answers whatever goes wrong with a problem detail. */
@Singleton
public final class Problems {
    public static final String MEDIA_TYPE = "application/problem+json";

    /** PostgreSQL's classes of error that say nothing of the request: connection, resources, shutdown and the like. */
    private static final Set<String> OUTAGES = Set.of("08", "25", "40", "53", "57", "58");

    private final Instance<ErrorPages> pages;

    Problems(Instance<ErrorPages> pages) {
        this.pages = pages;
    }

    @ServerExceptionMapper
    Response answer(Throwable failure, RoutingContext request) {
        if (failure instanceof WebApplicationException web && web.getResponse().getStatus() < 400) {
            return web.getResponse();
        }
        Problem problem = problem(failure);
        if (!BearerTokens.isApi(request) && pages.isResolvable()) {
            return pages.get().show(problem, request);
        }
        boolean passing = problem.status() == 429 || problem.status() == 503;
        return Response.status(problem.status())
                .type(MEDIA_TYPE)
                .header("Retry-After", passing ? 1 : null)
                .entity(problem.json().toString())
                .build();
    }

    /** Quarkus answers a failed authentication itself, with no body. */
    @ServerResponseFilter
    void complete(ContainerResponseContext response, RoutingContext request) {
        if (BearerTokens.isApi(request)) {
            response.getHeaders().putSingle("Cache-Control", "no-store");
            response.getHeaders().putSingle("X-Content-Type-Options", "nosniff");
            if (response.getStatus() >= 400 && !MEDIA_TYPE.equals(String.valueOf(response.getMediaType()))) {
                response.getHeaders().putSingle("Content-Type", MEDIA_TYPE);
                response.setEntity(ofStatus(response.getStatus()).json().toString());
            }
        }
    }

    private static Problem problem(Throwable failure) {
        if (failure instanceof Problem problem) {
            return problem;
        } else if (failure instanceof Refusal refusal) {
            return Problem.of(refusal);
        } else if (failure instanceof InvalidInput invalid) {
            return new Problem(422, "invalid-design", String.valueOf(invalid.getMessage()))
                    .with("mistakes", invalid.problems().stream().limit(1000).toList());
        } else if (failure instanceof NotSent) {
            return new Problem(503, "kafka-unavailable", String.valueOf(failure.getMessage()));
        } else if (failure instanceof WebApplicationException web) {
            return ofStatus(web.getResponse().getStatus());
        } else if (isOutage(failure)) {
            Log.warnf("The database cannot be reached: %s", failure.getMessage());
            return new Problem(
                    503, "database-unavailable", "The database cannot be reached. Nothing was sent: try again.");
        }
        Log.error("A request failed.", failure);
        return ofStatus(500);
    }

    private static boolean isOutage(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .anyMatch(cause -> cause instanceof SQLException sql
                        && (sql.getSQLState() == null
                                || sql.getSQLState().length() < 2
                                || OUTAGES.contains(sql.getSQLState().substring(0, 2))));
    }

    private static Problem ofStatus(int status) {
        return switch (status) {
            case 401 ->
                new Problem(
                        status,
                        "unauthenticated",
                        "Send 'Authorization: Bearer TOKEN', with a token that has not been revoked.");
            case 403 -> new Problem(status, "forbidden", "This is not open to you.");
            case 404 -> new Problem(status, "not-found", "There is nothing at this address.");
            case 405 -> new Problem(status, "method-not-allowed", "This address does not take this method.");
            case 406 -> new Problem(status, "not-acceptable", "This address has nothing of a type that Accept lists.");
            case 415 -> new Problem(status, "unsupported-media-type", "This address does not take this Content-Type.");
            default ->
                status < 500
                        ? new Problem(status, "bad-request", "The request cannot be understood.")
                        : new Problem(
                                status,
                                "internal-error",
                                "DoseLedger failed to answer. The service's log has the cause.");
        };
    }
}

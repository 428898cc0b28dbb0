package org.doseledger.decision.api.admin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.security.Authenticated;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.doseledger.decision.access.AccessLog;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.access.Credential;
import org.doseledger.decision.access.Credentials;
import org.doseledger.decision.access.Grant;
import org.doseledger.decision.api.Call;
import org.doseledger.decision.api.Problem;
import org.doseledger.decision.api.Query;
import org.doseledger.decision.settings.Settings;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.formats.bundle.SigningKeys;
import org.doseledger.formats.event.EventJson;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Tokens, sources, and the log of access. */
@Path("/api")
@Authenticated
final class AccessRoutes {
    private final Call call;
    private final Credentials credentials;
    private final AccessLog log;
    private final Settings settings;

    AccessRoutes(Call call, Credentials credentials, AccessLog log, Settings settings) {
        this.call = call;
        this.credentials = credentials;
        this.log = log;
        this.settings = settings;
    }

    @GET
    @Path("me")
    public Map<String, Object> me() {
        Caller caller = call.caller();
        return Map.of("id", caller.id(), "name", caller.name(), "grants", caller.grants());
    }

    @POST
    @Path("tokens")
    @ResponseStatus(201)
    public ObjectNode issueToken(InputStream body) throws IOException {
        return issue(Credential.Kind.TOKEN, body);
    }

    @GET
    @Path("tokens")
    public Map<String, List<ObjectNode>> tokens() {
        return Map.of("tokens", list(Credential.Kind.TOKEN));
    }

    @DELETE
    @Path("tokens/{id}")
    public void revokeToken(String id) {
        revoke(Credential.Kind.TOKEN, id);
    }

    @POST
    @Path("sources")
    @ResponseStatus(201)
    public ObjectNode registerSource(InputStream body) throws IOException {
        return issue(Credential.Kind.SOURCE, body)
                .put("topic", settings.topics().submissions());
    }

    @GET
    @Path("sources")
    public Map<String, List<ObjectNode>> sources() {
        return Map.of("sources", list(Credential.Kind.SOURCE));
    }

    @DELETE
    @Path("sources/{id}")
    public void revokeSource(String id) {
        revoke(Credential.Kind.SOURCE, id);
    }

    @GET
    @Path("access-log")
    public Map<String, List<AccessLog.Line>> accessLog(
            @RestQuery @Nullable String before, @RestQuery @Nullable String limit) {
        return Map.of(
                "lines", log.list(call.caller(), Query.number("before", before, Long.MAX_VALUE), Query.limit(limit)));
    }

    @GET
    @Path("checkpoint-key")
    public Response checkpointKey() {
        call.caller();
        return Response.ok(SigningKeys.toPem(settings.checkpointKeys().getPublic()), "application/x-pem-file")
                .build();
    }

    private ObjectNode issue(Credential.Kind kind, InputStream body) throws IOException {
        call.caller().requireSomewhere(Role.ADMIN);
        Wanted wanted = EventJson.bind(call.json(body), Wanted.class);
        Credential.Issued issued = credentials.issue(
                call.caller(), kind, wanted.name(), new Grant(wanted.roles(), wanted.trial(), wanted.site()));
        ObjectNode json = view(issued.credential()).put("token", issued.token());
        return issued.key() == null ? json : json.put("key", issued.key());
    }

    private List<ObjectNode> list(Credential.Kind kind) {
        return credentials.list(call.caller(), kind).stream()
                .map(AccessRoutes::view)
                .toList();
    }

    private void revoke(Credential.Kind kind, String id) {
        if (!credentials.revoke(call.caller(), kind, id)) {
            throw new Problem(404, "not-found", "Nothing that you administer has this id.");
        }
    }

    private static ObjectNode view(Credential credential) {
        ObjectNode json = EventJson.MAPPER.valueToTree(credential);
        return json.setAll((ObjectNode) json.remove("grant"));
    }

    record Wanted(
            @Nullable String name,
            Set<Role> roles,
            @Nullable String trial,
            @Nullable String site) {}
}

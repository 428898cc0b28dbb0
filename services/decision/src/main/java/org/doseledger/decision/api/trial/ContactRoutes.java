package org.doseledger.decision.api.trial;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.security.Authenticated;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import org.doseledger.decision.api.Answers;
import org.doseledger.decision.api.Call;
import org.doseledger.decision.api.Problem;
import org.doseledger.decision.contacts.TestAlert;
import org.doseledger.decision.contacts.TestAlerts;
import org.doseledger.decision.intake.Receipt;
import org.doseledger.decision.intake.Submissions;
import org.doseledger.decision.ledger.Trials;
import org.doseledger.decision.settings.Settings;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.ContactsTested;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.wire.MasterKey;
import org.doseledger.formats.wire.Verdict;
import org.doseledger.formats.wire.WebhookSeals;
import org.jboss.resteasy.reactive.RestHeader;
import org.jspecify.annotations.Nullable;

/** Saying who is alerted, and finding out whether they are reached. */
@Path("/api")
@Authenticated
final class ContactRoutes {
    private static final Set<Role> ADMIN = Set.of(Role.ADMIN);

    private final Call call;
    private final Trials trials;
    private final Submissions submissions;
    private final TestAlerts tests;
    private final MasterKey masterKey;

    ContactRoutes(Call call, Trials trials, Submissions submissions, TestAlerts tests, Settings settings) {
        this.call = call;
        this.trials = trials;
        this.submissions = submissions;
        this.tests = tests;
        this.masterKey = settings.masterKey();
    }

    @PUT
    @Path("trials/{trial}/contacts")
    public Response setContacts(String trial, @RestHeader(SubmissionRoutes.KEY) @Nullable String key, InputStream body)
            throws IOException {
        call.caller().require(trial, ADMIN);
        ContactsSet contacts =
                (ContactsSet) EventJson.readRequest(call.json(body).put("type", EventTypes.of(ContactsSet.class)));
        return Answers.of(
                submissions.submit(call.caller(), trial, contacts, key),
                Response.Status.OK,
                withSecrets(trial, contacts));
    }

    @GET
    @Path("trials/{trial}/contacts")
    public ObjectNode contacts(String trial) {
        ContactsSet contacts = trials.state(call.caller(), trial, ADMIN).contacts();
        return withSecrets(
                trial,
                contacts == null ? new ContactsSet(List.of(), List.of(), List.of(), null, null, null) : contacts);
    }

    @POST
    @Path("trials/{trial}/contacts/test")
    public Response test(String trial, @RestHeader(SubmissionRoutes.KEY) @Nullable String key) {
        Receipt receipt = submissions.submit(call.caller(), trial, new ContactsTested(), key);
        Verdict verdict = receipt.verdict();
        return verdict == null || !verdict.accepted()
                ? Answers.of(receipt, Response.Status.CREATED)
                : Answers.of(
                        receipt,
                        Response.Status.CREATED,
                        EventJson.MAPPER.valueToTree(tests.await(call.caller(), trial, verdict.seq())));
    }

    @GET
    @Path("trials/{trial}/contacts/test")
    public TestAlert latestTest(String trial) {
        return TestAlert.latest(trials.state(call.caller(), trial, ADMIN))
                .orElseThrow(() -> new Problem(404, "not-found", "The trial's contacts have not been tested."));
    }

    private ObjectNode withSecrets(String trial, ContactsSet contacts) {
        ObjectNode json = EventJson.MAPPER.valueToTree(new WebhookSeals(masterKey, trial).open(contacts));
        for (JsonNode webhook : json.findParents("url")) {
            String url = webhook.path("url").asText();
            ((ObjectNode) webhook)
                    .put("name", WebhookSeals.nameOf(trial, url))
                    .put("secret", masterKey.webhookSecrets(trial, url).get(0));
        }
        return json;
    }
}

package org.doseledger.system.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.system.pages.Person.html;

import java.net.InetAddress;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import no.nav.security.mock.oauth2.MockOAuth2Server;
import no.nav.security.mock.oauth2.OAuth2Config;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Reply;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What no honest provider would send, from NAV's test server, whose sign-in form chooses the claims. */
@ExtendWith(SharedStack.class)
class OidcIT {
    private static MockOAuth2Server provider;

    private final Stack stack;
    private final Trial trial;
    private final String email = UUID.randomUUID() + "@example.org";
    private final Person member;

    OidcIT(Stack stack) {
        this.stack = stack;
        trial = stack.openDesign(Designs.STRICT);
        member = new Person(stack, email);
        stack.admin()
                .post(
                        "/api/users",
                        Map.of(
                                "username",
                                email,
                                "name",
                                "Chair",
                                "grants",
                                List.of(Map.of("roles", List.of("committee"), "trial", trial.id()))))
                .expect(201);
    }

    @BeforeAll
    static void startProvider(Stack stack) {
        provider = new MockOAuth2Server(OAuth2Config.Companion.fromJson("{\"interactiveLogin\": true}"));
        provider.start(InetAddress.getLoopbackAddress(), stack.oidcPort());
    }

    @AfterAll
    static void stopProvider() {
        provider.shutdown();
    }

    /** Gives the address that the provider sends the browser back to. */
    private String authenticate(String address, String subject, Map<String, ?> claims) {
        return new Person(stack, subject)
                .post(
                        address,
                        List.of(
                                Map.entry("username", subject),
                                Map.entry(
                                        "claims",
                                        Client.JSON.valueToTree(claims).toString())))
                .expect(302)
                .header("Location");
    }

    private static Reply comeBack(Person person, String callback) {
        return person.get(person.get(callback).expect(303).header("Location"));
    }

    private Reply signIn(Person person, String subject, Map<String, ?> claims) {
        return comeBack(
                person,
                authenticate(person.get("/oidc/login?next=/account").expect(303).header("Location"), subject, claims));
    }

    private Reply sign(String subject, Map<String, ?> claims) {
        Document review = html(
                member.submit(member.page("/trials/" + trial.id() + "/arms/A/decision"), "#approve form", Map.of()));
        String address = html(member.submit(review, "main form", Map.of()).expect(200))
                .expectFirst("main .btn")
                .attr("href");
        assertThat(address).contains("prompt=login", "max_age=0", "code_challenge_method=S256");
        return comeBack(member, authenticate(address, subject, claims));
    }

    @Test
    void onlyTheFirstVerifiedHolderOfAKnownAddressSignsIn() {
        Person stranger = new Person(stack, email);
        signIn(stranger, "a" + email, Map.of("email", "unknown@example.org", "email_verified", true))
                .expect(422);
        signIn(stranger, "b" + email, Map.of("email", email, "email_verified", false))
                .expect(422);
        stranger.signIn("").expect(422);

        assertThat(member.follow(signIn(member, email, Map.of("email", email, "email_verified", true)))
                        .text())
                .contains("committee in " + trial.id());

        signIn(stranger, "c" + email, Map.of("email", email, "email_verified", true))
                .expect(422);
        stranger.get("/account").expect(303);
    }

    @Test
    void entraIdsAddressCountsWhenItsDomainIsVerifiedAndAnAccountCanBeUnbound() {
        Person successor = new Person(stack, email);
        signIn(member, email, Map.of("email", email)).expect(422);
        signIn(member, email, Map.of("email", email, "xms_edov", false)).expect(422);
        signIn(member, email, Map.of("email", email, "xms_edov", true, "email_verified", false))
                .expect(422);
        stack.admin().delete("/api/users/" + email + "/binding").expect(409);
        signIn(member, email, Map.of("email", email, "xms_edov", true)).expect(303);
        signIn(successor, "new" + email, Map.of("email", email, "xms_edov", true))
                .expect(422);

        stack.admin().delete("/api/users/" + email + "/binding").expect(204);

        member.get("/account").expect(303);
        signIn(successor, "new" + email, Map.of("email", email, "xms_edov", true))
                .expect(303);
        assertThat(stack.admin().get("/api/access-log").ok().path("lines"))
                .anyMatch(line -> line.path("action").asText().equals("user-unbound")
                        && line.path("detail").asText().startsWith(email));
    }

    @Test
    void anAnswerIsGoodOnceForOneBrowserAndMustBeMeantForUs() {
        Map<String, Object> claims = new HashMap<>(Map.of("email", email, "email_verified", true));
        String callback = authenticate(member.get("/oidc/login").header("Location"), email, claims);
        new Person(stack, email).get(callback).expect(403);
        Client before = member.client();
        comeBack(member, callback).expect(303);
        before.get(callback).expect(403);

        claims.put("aud", "another-client");
        assertThat(signIn(new Person(stack, email), email, claims).expect(403).text())
                .contains("could not be checked");
    }

    @Test
    void aSignatureNeedsTheSamePersonToAuthenticateAfresh() {
        signIn(member, email, Map.of("email", email, "email_verified", true)).expect(303);
        long now = Instant.now().getEpochSecond();

        assertThat(sign(email, Map.of("auth_time", now - 600)).expect(422).text())
                .contains("did not confirm that you authenticated just now");
        sign(email, Map.of()).expect(422);
        assertThat(sign("other" + email, Map.of("auth_time", now)).expect(422).text())
                .contains("Somebody else");
        assertThat(trial.events("committee-decided")).isEmpty();

        assertThat(member.follow(sign(email, Map.of("auth_time", Instant.now().getEpochSecond())))
                        .text())
                .contains("approved dose 1", email);
    }
}

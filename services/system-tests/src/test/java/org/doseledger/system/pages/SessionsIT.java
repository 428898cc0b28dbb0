package org.doseledger.system.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.doseledger.system.pages.Person.html;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Reply;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.doseledger.system.harness.Wait;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedStack.class)
class SessionsIT {
    private final Stack stack;

    SessionsIT(Stack stack) {
        this.stack = stack;
    }

    private static int sql(Stack stack, String statement, String... values) throws SQLException {
        try (Connection database = stack.database();
                PreparedStatement prepared = database.prepareStatement(statement)) {
            for (int i = 0; i < values.length; i++) {
                prepared.setString(i + 1, values[i]);
            }
            return prepared.executeUpdate();
        }
    }

    static void age(Stack stack, Person person, String column, String interval) throws SQLException {
        assertThat(sql(
                        stack,
                        "update decision.browser_session set " + column + " = " + column + " - ?::interval"
                                + " where account = (select id from decision.account where username = ?)",
                        interval,
                        person.username()))
                .isOne();
    }

    @Test
    void signingInGivesANewSafeCookieAndSigningOutEndsIt() {
        Person person = Person.hiredEverywhere(stack, "auditor");
        assertThat(person.get("/account").expect(303).header("Location")).isEqualTo("/login?next=%2Faccount");
        person.page("/login");
        String before = person.cookie();

        Reply signedIn = person.signIn(Person.PASSWORD).expect(303);

        assertThat(signedIn.header("Set-Cookie"))
                .contains("HttpOnly", "SameSite=Lax")
                .doesNotContain(before);
        Reply page = person.get("/account").expect(200);
        assertThat(page.header("Content-Security-Policy"))
                .contains("default-src 'none'", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
        assertThat(page.header("Cache-Control")).isEqualTo("no-store");
        Client copy = person.client();
        copy.with("Accept", "*/*").get("/api/trials").expect(401);
        person.submit(html(page), "form[action=/logout]", Map.of()).expect(303);
        copy.get("/account").expect(303);
    }

    @Test
    void signingInLeadsOnlyToThisSite() {
        Person person = Person.hiredEverywhere(stack, "auditor");
        Map<String, String> leads =
                Map.of("/account", "/account", "//example.org", "/", "/\\example.org", "/", "https://example.org", "/");
        leads.forEach((next, expected) -> assertThat(person.submit(
                                person.page("/login"),
                                "main form",
                                Map.of("username", person.username(), "password", Person.PASSWORD, "next", next))
                        .header("Location"))
                .isEqualTo(expected));
    }

    @Test
    void aSessionEndsWhenIdleAndALivePageDoesNotKeepItAlive() throws SQLException {
        Person person = Person.hiredEverywhere(stack, "auditor").signedIn();
        age(stack, person, "used_at", "20 minutes");
        person.get("/account").expect(200);
        age(stack, person, "used_at", "20 minutes");
        Client poll = person.client().with("HX-Request", "true");
        poll.get("/account").expect(200);
        age(stack, person, "used_at", "20 minutes");

        person.get("/account").expect(303);
        assertThat(poll.get("/account").header("HX-Redirect")).startsWith("/login");
    }

    @Test
    void neitherAMissingPageNorAFormWithoutTheCookieEndsASession() {
        Person person = Person.hiredEverywhere(stack, "auditor").signedIn();

        assertThat(person.get("/apple-touch-icon.png").expect(404).header("Set-Cookie"))
                .isEmpty();
        Reply unsent =
                stack.anonymous().with("Referer", stack.url() + "/account").post("/account", "");
        assertThat(unsent.header("Set-Cookie")).isEmpty();
        assertThat(unsent.header("Location")).isEqualTo("/login?unsent=true&next=%2Faccount");

        person.get("/account").expect(200);
    }

    @Test
    void contactsBegunOnAnOlderListDoNotReplaceTheNewer() {
        Trial trial = stack.openDesign(Designs.STRICT);
        Person admin = Person.hired(trial, "admin").signedIn();
        Document stale = admin.page("/trials/" + trial.id() + "/contacts");
        trial.setContacts(Map.of("emails", List.of("chair@example.org")));

        assertThat(admin.submit(stale, "main form", Map.of("emails", "other@example.org"))
                        .expect(422)
                        .text())
                .contains("Somebody changed the contacts");
        assertThat(trial.events("contacts-set")).hasSize(1);
    }

    @Test
    void aSessionEndsAfterTwelveHoursHoweverMuchItIsUsed() throws SQLException {
        Person person = Person.hiredEverywhere(stack, "auditor").signedIn();
        age(stack, person, "began_at", "12 hours");
        person.get("/account").expect(303);
    }

    @Test
    void failedSignInsAreSlowedWhetherOrNotTheAccountExists() {
        Person person = Person.hiredEverywhere(stack, "auditor");
        Wait.until(
                "guesses are slowed",
                () -> new Person(stack, "no-" + person.username())
                        .signIn("a guess")
                        .text()
                        .contains("Too many attempts"));
        Wait.until("even the right password must wait", () -> {
            IntStream.range(0, 3).forEach(guess -> person.signIn("a guess").expect(422));
            return person.signIn(Person.PASSWORD).text().contains("Too many attempts");
        });
        Wait.until("the wait is over", () -> person.signIn(Person.PASSWORD).status() == 303);
    }

    @Test
    void aStrangersGuessesDoNotKeepOutAMemberWhoHasSignedInBefore() {
        Person member = Person.hiredEverywhere(stack, "auditor").signedIn();
        member.submit(member.page("/account"), "form[action=/logout]", Map.of()).expect(303);
        // The guesser has an account of their own, and the member's address.
        Person guesser = Person.hiredEverywhere(stack, "auditor").signedIn();
        Document login = guesser.page("/login");
        Map<String, String> guess = Map.of("username", member.username(), "password", "a guess");
        Wait.until(
                "the guesser waits",
                () -> guesser.submit(login, "main form", guess).text().contains("Too many attempts"));

        member.signIn(Person.PASSWORD).expect(303);
        assertThat(guesser.submit(login, "main form", guess).text()).contains("Too many attempts");
    }

    @Test
    void aFormSentAfterItsSessionEndedIsKeptForItsAuthorAlone() throws SQLException {
        Trial trial = stack.openDesign(Designs.AUTOMATIC);
        long admission = trial.enrol("P1", Designs.START).path("seq").asLong();
        Person nurse = Person.hired(trial, "site").signedIn();
        Document sheet = nurse.page("/trials/" + trial.id() + "/patients/" + admission);
        age(stack, nurse, "began_at", "3 days");
        Person colleague = Person.hired(trial, "site").signedIn();

        Reply late = nurse.submit(
                sheet, "form:has([value=dlt])", Map.of("date", Designs.START.plusDays(3), "term", "Rash <grade 3>"));
        Document login = html(nurse.get(late.expect(303).header("Location")));
        assertThat(login.text()).contains("What you typed is kept");
        assertThat(trial.events("dlt-reported")).isEmpty();
        colleague.get(login.expectFirst("[name=next]").val()).expect(404);

        Document kept = nurse.follow(
                nurse.submit(login, "main form", Map.of("username", nurse.username(), "password", Person.PASSWORD)));
        assertThat(kept.text()).contains("Rash <grade 3>");
        nurse.submit(kept, "main form", Map.of()).expect(303);
        nurse.submit(kept, "main form", Map.of()).expect(303);
        assertThat(trial.events("dlt-reported"))
                .singleElement()
                .matches(event -> event.at("/data/term").asText().equals("Rash <grade 3>"));
    }

    @Test
    void theFirstAdministratorGetsInWithTheTokenAndEveryChangeOfAccessIsLogged() {
        Trial trial = stack.openDesign(Designs.AUTOMATIC);
        String name = UUID.randomUUID().toString().substring(0, 8);
        Person admin = new Person(stack, "first-" + name);
        Map<String, Object> setup = new HashMap<>(Map.of(
                "name", "First", "username", admin.username(), "password", Person.PASSWORD, "again", Person.PASSWORD));
        setup.put("token", stack.as("statistician").token());
        admin.submit(admin.page("/setup"), "main form", setup).expect(422);
        setup.put("token", stack.admin().token());
        Document users = admin.follow(admin.submit(admin.page("/setup"), "main form", setup));

        Person nurse = new Person(stack, "nurse-" + name);
        Document user = admin.follow(admin.submit(
                users,
                "main form",
                Map.of("username", nurse.username(), "name", "Nurse", "password", "a first password")));
        user = admin.follow(admin.submit(
                user, "form:has([value=grant])", Map.of("role", "site", "trial", trial.id(), "site", "North")));

        nurse.signIn("not the password").expect(422);
        nurse.signIn("a first password").expect(303);
        String enrol = "/trials/" + trial.id() + "/enrol";
        assertThat(nurse.get(enrol).header("Location")).isEqualTo("/account");
        nurse.submit(
                        nurse.page("/account"),
                        "main form",
                        Map.of("current", "a first password", "password", "short", "again", "short"))
                .expect(422);
        nurse.submit(
                        nurse.page("/account"),
                        "main form",
                        Map.of("current", "a first password", "password", Person.PASSWORD, "again", Person.PASSWORD))
                .expect(303);
        nurse.get(enrol).expect(200);

        admin.submit(user, "form:has([value=revoke])", Map.of()).expect(303);
        nurse.get(enrol).expect(403);
        admin.submit(user, "form:has([value=disable])", Map.of()).expect(303);
        nurse.get("/account").expect(303);
        nurse.signIn(Person.PASSWORD).expect(422);

        assertThat(admin.page("/access-log")
                        .select("tr:contains(" + nurse.username() + ") > td:eq(2)")
                        .eachText())
                .containsExactly(
                        "Sign in failed",
                        "User disabled",
                        "Role revoked",
                        "Password changed",
                        "Authenticated again",
                        "Authenticated again",
                        "Signed in",
                        "Sign in failed",
                        "Role granted",
                        "User created");
        for (String edit : List.of(
                "update decision.access_log set action = 'x'",
                "delete from decision.access_log",
                "truncate decision.access_log")) {
            assertThatThrownBy(() -> sql(stack, edit))
                    .isInstanceOf(SQLException.class)
                    .hasMessageNotContaining("does not exist");
        }
    }

    @Test
    void anAdministratorMakesAndRevokesATokenAndSetsContacts() {
        Trial trial = stack.openDesign(Designs.AUTOMATIC);
        Person admin = Person.hiredEverywhere(stack, "admin").signedIn();
        Document made = html(admin.submit(
                        admin.page("/admin/tokens"),
                        "#new",
                        Map.of("name", "for " + trial.id(), "role", "auditor", "trial", trial.id()))
                .expect(200));
        Client holder = new Client(stack.url(), made.expectFirst(".secret").text());
        holder.get(trial.path("/events")).expect(200);

        Document listed = admin.page("/admin/tokens");
        assertThat(listed.text()).doesNotContain(holder.token());
        admin.submit(listed, "tr:contains(" + trial.id() + ") form", Map.of()).expect(303);
        holder.get(trial.path("/events")).expect(401);

        Document contacts = admin.page("/trials/" + trial.id() + "/contacts");
        admin.submit(contacts, "main form", Map.of("webhooks", "https://unlisted.invalid/hook"))
                .expect(422);
        admin.submit(
                        contacts,
                        "main form",
                        Map.of("emails", "a@example.org\r\nb@example.org", "sites", "North: n@example.org"))
                .expect(303);
        JsonNode set = trial.events("contacts-set").get(0).path("data");
        assertThat(set.path("emails")).hasSize(2);
        assertThat(set.at("/sites/0/site").asText()).isEqualTo("North");
    }
}

package org.doseledger.system.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.system.pages.Designs.START;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Reply;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.extension.ExtendWith;

/** Tries every route, of pages and of the API, as everybody. A route that routes.txt does not list fails. */
@TestInstance(Lifecycle.PER_CLASS)
@ExtendWith(SharedStack.class)
class RouteGuardIT {
    private static final List<String> ROLES = List.of("site", "statistician", "committee", "auditor", "admin");
    private static final String STRANGER = "stranger";
    private static final String OUTSIDER = "outsider";
    private static final String ROOT = "root";

    private final Map<String, Set<String>> rules = new TreeMap<>();
    private final Map<String, Person> people = new LinkedHashMap<>();
    private final Map<String, Client> tokens = new LinkedHashMap<>();
    private final Trial trial;
    private final Map<String, String> values;

    RouteGuardIT(Stack stack) throws IOException {
        try (InputStream in = RouteGuardIT.class.getResourceAsStream("routes.txt")) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> List.of(line.split(" +")))
                    .forEach(words ->
                            rules.put(words.get(0) + " " + words.get(1), Set.copyOf(words.subList(2, words.size()))));
        }
        trial = stack.openDesign(Designs.AUTOMATIC);
        String admission = trial.submit(
                        "site",
                        Map.of("type", "patient-enrolled", "patient", "P1", "date", START.toString(), "site", "North"))
                .ok()
                .path("seq")
                .asText();
        String visit = trial.followUp("P1", START.plusDays(5)).path("seq").asText();
        values = Map.of(
                "trial",
                trial.id(),
                "arm",
                "A",
                "patient",
                "P1",
                "admission",
                admission,
                "seq",
                visit,
                "kinds",
                "tokens",
                "name",
                "regular",
                "username",
                "nobody",
                "id",
                UUID.randomUUID().toString(),
                "submission",
                "none");
        for (String role : ROLES) {
            people.put(
                    role,
                    (role.equals("site") ? Person.hiredAt(trial, "North") : Person.hired(trial, role)).signedIn());
            tokens.put(role, stack.token(Map.of("name", role, "roles", List.of(role), "trial", trial.id())));
        }
        Map<String, ?> elsewhere = Map.of(
                "roles", ROLES, "trial", stack.openDesign(Designs.AUTOMATIC).id());
        people.put(OUTSIDER, Person.hired(stack, elsewhere).signedIn());
        tokens.put(OUTSIDER, stack.token(Map.of("name", OUTSIDER, "roles", ROLES, "trial", elsewhere.get("trial"))));
        people.put(ROOT, Person.hiredEverywhere(stack, "admin").signedIn());
        tokens.put(ROOT, stack.admin());
        people.put(STRANGER, new Person(stack, STRANGER));
        tokens.put(STRANGER, stack.anonymous());
    }

    @Test
    void everyRouteHasARule() {
        assertThat(Routes.all()).containsExactlyInAnyOrderElementsOf(rules.keySet());
    }

    @Test
    void everyPageAdmitsExactlyWhomItsRuleNames() {
        SoftAssertions.assertSoftly(softly -> people.forEach((who, person) -> {
            String csrf = person.page("/login").expectFirst("[name=csrf]").val();
            // Signing out ends the session that the other routes need.
            routes(false)
                    .sorted(Comparator.comparing(route -> route.endsWith("/logout")))
                    .forEach(route -> {
                        Reply reply = route.startsWith("GET")
                                ? person.get(path(route))
                                : person.post(path(route), List.of(Map.entry("csrf", csrf)));
                        boolean barred = reply.header("Location").startsWith("/login?")
                                || (reply.status() == 403 && reply.text().contains("This page needs the"));
                        softly.assertThat(!barred)
                                .as("%s as %s gave %d", route, who, reply.status())
                                .isEqualTo(allows(route, who));
                        softly.assertThat(reply.status())
                                .as("%s as %s", route, who)
                                .isLessThan(500);
                    });
            if (!who.equals(STRANGER)) {
                person.signedIn();
            }
        }));
    }

    @Test
    void everyApiRouteAdmitsExactlyWhomItsRuleNames() {
        // The route for submissions goes by their type, and this one is a site's.
        Map<String, String> visit = Map.of("type", "follow-up-recorded", "patient", "nobody", "date", START.toString());
        SoftAssertions.assertSoftly(softly ->
                tokens.forEach((who, token) -> routes(true).forEach(route -> {
                    String method = route.split(" ")[0];
                    Reply reply = token.send(method, path(route), method.startsWith("P") ? visit : null);
                    softly.assertThat(reply.status() != 401 && reply.status() != 403)
                            .as("%s as %s gave %s", route, who, reply)
                            .isEqualTo(allows(route, who));
                    softly.assertThat(reply.status()).as("%s as %s", route, who).isLessThan(500);
                })));
    }

    @Test
    void everyFormIsRefusedWithoutItsOwnSessionsToken() {
        String another =
                people.get(OUTSIDER).page("/account").expectFirst("[name=csrf]").val();
        routes(false).filter(route -> !route.startsWith("GET")).forEach(route -> {
            Person person = people.get(Stream.concat(ROLES.stream(), Stream.of(ROOT))
                    .filter(who -> allows(route, who))
                    .findFirst()
                    .orElseThrow());
            String own = person.page("/account").expectFirst("[name=csrf]").val();
            Client foreign = person.client()
                    .with("Sec-Fetch-Site", "cross-site")
                    .with("Content-Type", "application/x-www-form-urlencoded");
            for (Reply reply : List.of(
                    person.post(path(route), List.of()),
                    person.post(path(route), List.of(Map.entry("csrf", another))),
                    foreign.post(path(route), "csrf=" + own))) {
                assertThat(reply.expect(403).text()).as(route).contains("This form came from another site");
            }
        });
    }

    private Stream<String> routes(boolean api) {
        return rules.keySet().stream().filter(route -> route.contains(" /api/") == api);
    }

    private String path(String route) {
        return Pattern.compile("\\{(\\w+)}")
                .matcher(route.split(" ")[1])
                .replaceAll(name -> values.getOrDefault(name.group(1), "1"));
    }

    private boolean allows(String route, String who) {
        Set<String> rule = rules.get(route);
        return rule.contains("anyone")
                || (rule.contains("known") && !who.equals(STRANGER))
                || rule.contains(who)
                || (who.equals(ROOT) && rule.contains("admin"))
                || (who.equals(OUTSIDER) && !route.contains("{trial}") && !Collections.disjoint(rule, ROLES));
    }
}

package org.doseledger.system.pages;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.doseledger.system.harness.Api;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Reply;
import org.doseledger.system.harness.Trial;
import org.jsoup.Connection;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.FormElement;

/** Somebody who uses the pages over plain HTTP, with a cookie and without a browser. */
public final class Person {
    static final String PASSWORD = "a long test passphrase";

    private final Api api;
    private final String username;
    private final Map<String, String> cookies = new TreeMap<>();

    public Person(Api api, String username) {
        this.api = api;
        this.username = username;
    }

    /** A new user with one role in the trial, who has not yet signed in. */
    public static Person hired(Trial trial, String role) {
        return hired(trial.api(), Map.of("roles", List.of(role), "trial", trial.id()));
    }

    static Person hiredAt(Trial trial, String site) {
        return hired(trial.api(), Map.of("roles", List.of("site"), "trial", trial.id(), "site", site));
    }

    static Person hiredEverywhere(Api api, String role) {
        return hired(api, Map.of("roles", List.of(role)));
    }

    static Person hired(Api api, Map<?, ?>... grants) {
        String role = ((List<?>) grants[0].get("roles")).get(0).toString();
        String username = role + "-" + UUID.randomUUID().toString().substring(0, 8);
        api.admin()
                .post(
                        "/api/users",
                        Map.of(
                                "username",
                                username,
                                "name",
                                "Test " + role,
                                "password",
                                PASSWORD,
                                "mustChangePassword",
                                false,
                                "grants",
                                List.of(grants)))
                .expect(201);
        return new Person(api, username);
    }

    static Document html(Reply reply) {
        return Jsoup.parse(reply.text());
    }

    String username() {
        return username;
    }

    /** The session's. */
    String cookie() {
        return cookies.values().stream().findFirst().orElse("");
    }

    public Person signedIn() {
        signIn(PASSWORD).expect(303);
        return this;
    }

    Reply signIn(String password) {
        return submit(page("/login"), "form[action=/login]", Map.of("username", username, "password", password));
    }

    Client client() {
        return api.anonymous()
                .with("Cookie", String.join("; ", cookies.values()))
                .with("Accept", "text/html");
    }

    public Reply get(String path) {
        return remember(client().get(path));
    }

    public Document page(String path) {
        return html(get(path).expect(200));
    }

    /** The page that a form's success leads to. */
    Document follow(Reply redirect) {
        return page(redirect.expect(303).header("Location"));
    }

    /** Sends the form that the selector finds, as it was served but for these fields. */
    Reply submit(Document page, String selector, Map<String, ?> typed) {
        FormElement form = page.expectForm(selector);
        List<Map.Entry<String, String>> fields = new ArrayList<>();
        for (Connection.KeyVal field : form.formData()) {
            if (!typed.containsKey(field.key())) {
                // jsoup trims a text area's value, and a browser drops only the line break that follows its tag.
                Element area = form.selectFirst("textarea[name=" + field.key() + "]");
                fields.add(Map.entry(
                        field.key(),
                        area == null ? field.value() : area.wholeText().replaceFirst("^\n", "")));
            }
        }
        typed.forEach((name, value) -> fields.add(Map.entry(name, value.toString())));
        return post(form.attr("action"), fields);
    }

    Reply post(String path, List<Map.Entry<String, String>> fields) {
        String body = fields.stream()
                .map(field -> URLEncoder.encode(field.getKey(), StandardCharsets.UTF_8) + "="
                        + URLEncoder.encode(field.getValue(), StandardCharsets.UTF_8))
                .collect(Collectors.joining("&"));
        return remember(client().with("Content-Type", "application/x-www-form-urlencoded")
                .post(path, body));
    }

    private Reply remember(Reply reply) {
        for (String header : reply.headers().allValues("Set-Cookie")) {
            cookies.put(header.split("=")[0], header.split(";")[0]);
        }
        return reply;
    }
}

package org.doseledger.system.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.doseledger.system.harness.Wait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs axe-core on every page, empty and full, on a desktop and on a phone. None may break the content security policy,
 * or be wider than a phone, a window at 200% or paper. With {@code -Ddoseledger.screenshots=DIR} it also saves each
 * page at both widths, and the PDFs.
 */
@ExtendWith(SharedStack.class)
class AccessibilityIT {
    private static final String SCREENSHOTS = System.getProperty("doseledger.screenshots", "");

    /** Routes that are no page: downloads, and steps that only redirect. */
    private static final Pattern NO_PAGE =
            Pattern.compile("/api/.*|/oidc/.*|.*\\.(pdf|csv|ttf)|.*/(export|signatures)");

    private final SoftAssertions softly = new SoftAssertions();
    private final Set<String> seen = new HashSet<>();
    private Browser browser;

    @Test
    void everyPageIsAccessible(Stack stack) throws IOException {
        try (Browser opened = Browser.open(stack.url())) {
            browser = opened;
            Trial full = Showcase.adept(stack);
            Trial empty = stack.open("concorde.yaml");
            List<String> roles = List.of("site", "statistician", "committee", "admin");
            Person user = Person.hired(
                    stack, Map.of("roles", roles, "trial", full.id()), Map.of("roles", roles, "trial", empty.id()));

            visit("/login", "login");
            visit("/setup", "setup");
            browser.signIn(user);
            visit("/", "overview");
            visit("/account", "account");
            visit("/admin/users", "refused");
            String base = "/trials/" + full.id();
            trialPages(full, base, "AZD6738", user);
            emptyPages("/trials/" + empty.id(), user);
            designPages(base);
            untidyPages(stack);
            for (String method : List.of("name: tite-boin", Designs.BLRM)) {
                Trial other = Showcase.under(stack, method);
                Person reader = Person.hired(other, "auditor");
                String name = method.split("[ ,]")[1];
                browser.signIn(reader, "/trials/" + other.id() + "/arms/A");
                check(name);
                print(reader.signedIn(), "/trials/" + other.id() + "/arms/A/review.pdf", name);
            }
            importPages(stack.open("adept-ddr.yaml"));

            browser.signIn(Person.hiredEverywhere(stack, "admin"));
            visit("/admin/users", "users");
            visit("/admin/users/" + user.username(), "user");
            browser.go("/admin/sources")
                    .type("Name", "Data capture")
                    .choose("Trial", full.id())
                    .run("document.querySelector('[name=role]').click()");
            browser.press("Make the source");
            check("source");
            visit("/access-log", "access-log");
        }
        softly.assertThat(Routes.all().stream()
                        .filter(route -> route.startsWith("GET "))
                        .map(route -> route.substring(4))
                        .filter(NO_PAGE.asMatchPredicate().negate()))
                .as("pages that this test does not visit")
                .allMatch(route -> seen.stream().anyMatch(path -> path.matches(route.replaceAll("\\{\\w+}", "[^/]+"))));
        softly.assertAll();
    }

    private void trialPages(Trial trial, String base, String armId, Person user) throws IOException {
        String arm = base + "/arms/" + armId;
        for (String page : List.of(
                "patients",
                "alerts",
                "decisions",
                "design",
                "trail?patient=P08",
                "verification",
                "contacts",
                "today",
                "protocol")) {
            visit(base + "/" + page, page.split("\\?")[0]);
        }
        visit(base, "trial");
        visit(arm, "arm");
        visit(arm + "?seq=20", "arm-past");
        visit(arm + "/pathways", "pathways");
        visit(arm + "/hindsight?date=" + LocalDate.now(ZoneOffset.UTC).minusDays(200), "hindsight");
        browser.go(arm + "/decision").use("Approve");
        check("decision");
        browser.press("Review and sign");
        check("sign");
        browser.go(base + "/enrol")
                .type("Patient’s trial number", "P01")
                .run("document.querySelector('[name=arm]').click()");
        browser.press("Enrol and show");
        check("enrol-refused");
        browser.go(base + "/patients").press("P08").use("Record the end");
        check("patient");
        browser.press("Correct");
        check("correction");
        browser.type("Reason for the correction", "Typed before the session was renewed")
                .run("document.querySelector('main [name=csrf]').value = 'of an earlier session'");
        assertThat(browser.press("Record the correction").text("main"))
                .contains("Typed before the session was renewed");
        check("unsent");
        assertThat(print(user.signedIn(), arm + "/review.pdf", "review"))
                .hasSizeGreaterThan(2)
                .allMatch(page -> page.contains("Made-up data"));
        assertThat(print(user, arm + "/final.pdf", "final")).allMatch(page -> page.contains("Made-up data"));
        assertThat(trial.events("committee-decided"))
                .as("looking signs nothing")
                .hasSize(4);
    }

    private void untidyPages(Stack stack) throws IOException {
        Trial trial = Showcase.untidy(stack);
        String base = "/trials/" + trial.id();
        Person member = Person.hired(stack, Map.of("roles", List.of("committee", "site"), "trial", trial.id()));
        browser.signIn(member)
                .go(base + "/locks")
                .type("Meeting", "Dose review after the first cohort, with the sponsor");
        check("locks");
        browser.press("Lock the data");
        Designs.report(trial, "adverse-event-reported", "P3", 25, Map.of("term", "Rash", "grade", 1));
        visit((String) browser.run("return location.pathname"), "lock");
        browser.press("Decide on the locked data");
        check("concern");
        browser.press("Sign the same");
        check("second-signature");
        visit(base + "/arms/A", "untidy-arm");
        visit(base + "/today", "untidy-today");
        browser.go(base + "/patients")
                .press("P2")
                .use("Report an adverse")
                .use("Record a reduced")
                .use("Report a death");
        check("untidy-patient");
        assertThat(String.join(" ", print(member.signedIn(), base + "/arms/A/review.pdf", "untidy-review")))
                .contains("has died");
    }

    private void emptyPages(String base, Person user) throws IOException {
        for (String page : List.of("", "/enrol", "/patients", "/alerts", "/decisions", "/arms/B", "/arms/B/pathways")) {
            visit(base + page, "empty" + page.replace('/', '-'));
        }
        assertThat(print(user, base + "/arms/B/review.pdf", "empty-review"))
                .noneMatch(page -> page.contains("Made-up data"));
    }

    private void designPages(String base) throws IOException {
        Path upload = Files.writeString(
                Checkout.scratch("upload").resolve("design.yaml"),
                Designs.STRICT.replace("target: 0.25", "target: 25"),
                StandardCharsets.UTF_16);
        browser.go("/designs").field("Or replace it").sendKeys(upload.toString());
        browser.press("Check").use("Line 9");
        assertThat(
                        browser.run(
                                "return document.activeElement.value.slice(document.activeElement.selectionStart, document.activeElement.selectionEnd)"))
                .isEqualTo("    target: 25");
        check("design-mistakes");
        browser.go(base + "/amendment").run("design.value = design.value.replace('target: 0.25', 'target: 0.15')");
        browser.press("Preview");
        check("amendment");
        browser.go("/designs").press("Simulate this design");
        check("simulations");
        browser.press("Simulate");
        Wait.until(
                "the simulation's page shows its result",
                () -> browser.text("h1").contains("Done"));
        check("simulation");
    }

    private void importPages(Trial trial) throws IOException {
        Path examples = Checkout.ROOT.resolve("docs/examples/import");
        browser.signIn(Person.hired(trial, "statistician"));
        visit("/trials/" + trial.id() + "/import", "import");
        browser.field("Data").sendKeys(examples.resolve("redcap.csv").toString());
        browser.press("Preview");
        check("import-mistakes");
        browser.field("Mapping")
                .sendKeys(examples.resolve("redcap.mapping.yaml").toString());
        assertThat(browser.press("Preview").text("main")).contains("What this import would do");
        check("import-preview");
    }

    private void visit(String path, String name) throws IOException {
        browser.go(path);
        check(name);
    }

    private void check(String name) throws IOException {
        String path = (String) browser.run("return location.pathname");
        seen.add(path);
        softly.assertThat(browser.violations()).as("what axe finds on %s", name).isEmpty();
        softly.assertThat(browser.errors()).as("the console of %s", name).isEmpty();
        if (path.startsWith("/trials/ADEPT")) {
            softly.assertThat(browser.text("header")).as(name).contains("Made-up data");
        }
        browser.medium("print");
        fits(name, Browser.PAPER);
        softly.assertThat(
                        browser.run(
                                "return [...document.querySelectorAll('.table-responsive')].every(box => box.scrollWidth <= box.clientWidth + 1)"))
                .as("no table of %s is cut off on paper", name)
                .isEqualTo(true);
        browser.medium("screen");
        fits(name, Browser.ZOOMED);
        fits(name, Browser.PHONE);
        softly.assertThat(browser.violationsOfLayout())
                .as("what axe finds on %s on a phone", name)
                .isEmpty();
        if (!SCREENSHOTS.isEmpty()) {
            browser.photograph(Path.of(SCREENSHOTS, name + ".phone.png"), Browser.PHONE);
            browser.photograph(Path.of(SCREENSHOTS, name + ".png"), Browser.DESKTOP);
        }
        browser.resize(Browser.DESKTOP, 900);
    }

    private void fits(String name, int width) {
        browser.resize(width, 740);
        softly.assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
                .as("%s fits %d pixels", name, width)
                .isEqualTo(true);
    }

    private static List<String> print(Person user, String path, String name) throws IOException {
        byte[] pdf = user.get(path).expect(200).bytes();
        if (!SCREENSHOTS.isEmpty()) {
            Files.write(Path.of(SCREENSHOTS, name + ".pdf"), pdf);
        }
        return Printed.pages(pdf);
    }
}

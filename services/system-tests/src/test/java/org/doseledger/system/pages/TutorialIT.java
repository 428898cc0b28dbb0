package org.doseledger.system.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Manual;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Wait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.WebElement;

/**
 * Reads the tutorial and does in Chromium what it says, so every label and every quotation on that page is the real one.
 * The page keeps to the few phrases of {@link #INSTRUCTION}, and bold text outside them fails the test.
 */
@ExtendWith(SharedStack.class)
class TutorialIT {
    private static final Pattern INSTRUCTION = Pattern.compile(
            "(?i)(sign in as `demo-|go to |press |open |download |this design in |(?:`([^`]+)`|the password) in |)"
                    + "(?:(?<=demo-)(\\w+)`|\\*\\*([^*]+)\\*\\*)|“([^”]+)”");

    private final String trial = "TUTORIAL-" + UUID.randomUUID().toString().substring(0, 8);
    private final Manual page = Manual.page("docs/tutorial.md").replacing("TUTORIAL", trial);
    private final Stack stack;
    private String password = Person.PASSWORD;

    TutorialIT(Stack stack) {
        this.stack = stack;
    }

    @Test
    void aReaderGoesFromADesignToAVerifiedBundle() throws IOException {
        String steps = page.prose().substring(page.prose().indexOf("\n## 1.")).replaceAll("\\s+", " ");
        List<MatchResult> instructions = INSTRUCTION.matcher(steps).results().toList();
        assertThat(instructions).hasSizeGreaterThan(50);
        try (Browser browser = Browser.open(stack.url())) {
            Path folder = Manual.workplace(stack);
            for (MatchResult instruction : instructions) {
                follow(browser, instruction, folder);
            }
            assertThat(browser.errors()).isEmpty();
            page.assertCommandsPrintWhatTheySay(folder, Map.of());
        }
    }

    private void follow(Browser browser, MatchResult instruction, Path folder) throws IOException {
        String quotation = instruction.group(5);
        if (quotation != null) {
            Wait.untilAsserted(() -> assertThat(browser.text("body")).contains(quotation));
            return;
        }
        String label = instruction.group(4);
        if (instruction.group(2) != null) {
            enter(browser, label, instruction.group(2));
            return;
        }
        switch (instruction.group(1).toLowerCase(Locale.ROOT).strip()) {
            case "sign in as `demo-" -> signIn(browser, instruction.group(3));
            case "go to" -> browser.menu(label);
            case "press" -> browser.press(label);
            case "open" -> browser.use(label);
            case "download" -> Files.write(folder.resolve(trial + ".zip"), browser.download(label));
            case "the password in" -> browser.type(label, password);
            case "this design in" -> browser.type(label, design());
            default -> throw new AssertionError("The tutorial does not say what to do with " + instruction.group());
        }
    }

    /** Where the stack has no demonstration, a new account with the same role stands in. */
    private void signIn(Browser browser, String role) {
        Path demo = stack.data().resolve("demo-password");
        if (Files.exists(demo)) {
            password = Checkout.read(demo).strip();
            browser.signIn("demo-" + role, password, "/login");
        } else {
            browser.signIn(Person.hired(stack, grant(role)));
        }
    }

    /** In this trial alone where that will do, so that the other tests' trials do not push it off the overview. */
    private Map<String, ?> grant(String role) {
        return role.equals("statistician")
                ? Map.of("roles", List.of(role))
                : Map.of("roles", List.of(role), "trial", trial);
    }

    private String design() {
        return page.blocks().stream()
                .filter(block -> block.language().equals("yaml"))
                .findFirst()
                .orElseThrow()
                .text();
    }

    private static void enter(Browser browser, String label, String value) {
        WebElement field = browser.field(label);
        if (field.getTagName().equals("select")) {
            browser.choose(label, value);
        } else if ("date".equals(field.getDomAttribute("type"))) {
            browser.date(label, LocalDate.parse(value));
        } else {
            browser.type(label, value);
        }
    }
}

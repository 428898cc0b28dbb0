package org.doseledger.system.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Wait;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Real Chromium, found on PATH. */
final class Browser implements AutoCloseable {
    static final int DESKTOP = 1280;
    static final int PHONE = 360;

    /** What a desktop's window holds at a zoom of 200%. */
    static final int ZOOMED = DESKTOP / 2;

    /** A4 within its margins. */
    static final int PAPER = 718;

    private final URI site;
    private final Path downloads = Checkout.scratch("downloads");
    private final ChromeDriver driver;

    private Browser(URI site, Path chromium, Path chromedriver) {
        this.site = site;
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--no-proxy-server",
                        "--lang=en-US",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost");
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root otherwise.
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption(
                "prefs",
                Map.of(
                        "download.default_directory",
                        downloads.toString(),
                        "credentials_enable_service",
                        false,
                        "profile.password_manager_leak_detection",
                        false));
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver.toFile())
                        .build(),
                options);
        resize(DESKTOP, 900);
    }

    /** Without Chromium the test is skipped with a notice, or fails where the variable CI is set. */
    static Browser open(URI site) {
        Optional<Path> chromium =
                onPath("chromium").or(() -> onPath("chromium-browser")).or(() -> onPath("google-chrome"));
        Optional<Path> chromedriver = onPath("chromedriver");
        if (chromium.isEmpty() || chromedriver.isEmpty()) {
            String notice = "The browser tests need chromium and chromedriver on PATH.";
            assertThat(System.getenv("CI")).withFailMessage(notice).isNull();
            System.err.println("SKIPPED: " + notice);
            Assumptions.abort(notice);
        }
        return new Browser(site, chromium.get(), chromedriver.get());
    }

    private static Optional<Path> onPath(String name) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
    }

    Browser go(String path) {
        driver.get(site.resolve(path).toString());
        return this;
    }

    Browser signIn(Person person) {
        return signIn(person, "/login");
    }

    /** By way of a page that needs it. */
    Browser signIn(Person person, String path) {
        return signIn(person.username(), Person.PASSWORD, path);
    }

    Browser signIn(String username, String password, String path) {
        driver.manage().deleteAllCookies();
        return go(path).type("Username", username).type("Password", password).press("Sign in");
    }

    /** Types into the visible field with that label. */
    Browser type(String label, CharSequence keys) {
        WebElement field = field(label);
        field.clear();
        field.sendKeys(keys);
        return this;
    }

    /** The order in which a date is typed depends on the machine's locale, so it is set. */
    Browser date(String label, LocalDate date) {
        driver.executeScript("arguments[0].value = arguments[1]", field(label), date.toString());
        return this;
    }

    Browser choose(String label, String option) {
        field(label)
                .findElement(By.xpath("option[starts-with(., '" + option + "')]"))
                .click();
        return this;
    }

    Browser tick(String label) {
        field(label).sendKeys(Keys.SPACE);
        return this;
    }

    WebElement field(String label) {
        return driver.findElement(By.id(visible("label", label).getDomAttribute("for")));
    }

    /** Presses Enter on a link or a button, as somebody without a mouse does, and waits for the next page. */
    Browser press(String text) {
        driver.executeScript("window.left = true");
        use(text);
        Wait.until("the page after " + text, () ->
                (Boolean) driver.executeScript("return !window.left && document.readyState === 'complete'"));
        return this;
    }

    /** Follows a link in the menus above the page. */
    Browser menu(String text) {
        return go(driver.findElement(By.xpath("//header//a[normalize-space(.) = \"" + text + "\"]"))
                .getDomAttribute("href"));
    }

    /** As {@link #press}, for a control that stays on the page. */
    Browser use(String text) {
        Wait.until(text + " can be used", () -> {
            try {
                visible("*[self::a or self::button or self::summary]", text).sendKeys(Keys.ENTER);
                return true;
            } catch (StaleElementReferenceException updatedMeanwhile) {
                return false;
            }
        });
        return this;
    }

    byte[] download(String link) throws IOException {
        use(link);
        Path file = Wait.until(
                        "the download",
                        () -> {
                            try (Stream<Path> files = Files.list(downloads)) {
                                return files.filter(each -> each.toString().matches(".*\\.(pdf|zip|docx)"))
                                        .findFirst();
                            }
                        },
                        Optional::isPresent)
                .orElseThrow();
        byte[] bytes = Files.readAllBytes(file);
        Files.delete(file);
        return bytes;
    }

    String text(String selector) {
        return (String) driver.executeScript("return document.querySelector(arguments[0]).innerText", selector);
    }

    Object run(String script) {
        return driver.executeScript(script);
    }

    /** What axe-core finds against WCAG 2.2 AA and its own best practices. */
    List<?> violations() throws IOException {
        try (InputStream axe = Browser.class.getResourceAsStream("/axe.min.js")) {
            driver.executeScript(new String(axe.readAllBytes(), StandardCharsets.UTF_8));
        }
        return axe("rules: {'target-size': {enabled: true}}");
    }

    /** The same page again at another width, by the rules that depend on its layout. */
    List<?> violationsOfLayout() {
        return axe("runOnly: ['target-size', 'scrollable-region-focusable', 'empty-table-header', 'td-headers-attr']");
    }

    private List<?> axe(String options) {
        return (List<?>) driver.executeAsyncScript("""
                axe.run({preload: false, resultTypes: ['violations'], %s}).then(found => arguments[0](
                    found.violations.flatMap(rule => rule.nodes.map(node => rule.id + ' at ' + node.target + ': ' + node.failureSummary))))
                """.formatted(options));
    }

    /** Errors in the console since the last call, such as a breach of the content security policy. A refusal's status is none. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .filter(message -> !message.matches(".*status of (403|422).*"))
                .toList();
    }

    void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Lays the page out for {@code print}, or for {@code screen}. */
    void medium(String name) {
        driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", name));
    }

    /** The whole page, at that width. */
    void photograph(Path file, int width) throws IOException {
        resize(width, 600);
        resize(width, ((Long) run("return document.documentElement.scrollHeight")).intValue());
        Files.createDirectories(file.getParent());
        Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
    }

    /** The first that begins with the text. An exact match goes first, so that "Sign in" is not "Sign in with your organisation". */
    private WebElement visible(String element, String text) {
        return driver
                .findElements(By.xpath("//main//" + element + "[starts-with(normalize-space(.), \"" + text + "\")]"))
                .stream()
                .filter(WebElement::isDisplayed)
                .min(Comparator.comparing(found -> !found.getText().equals(text)))
                .orElseThrow(() -> new AssertionError("No '" + text + "' on this page:\n" + text("body")));
    }

    @Override
    public void close() {
        driver.quit();
    }
}

package org.doseledger.system.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.awaitility.Awaitility;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Launch;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Wait;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** {@code doseledger validate}, from the release archive. */
@EnabledOnOs(OS.LINUX)
@ExtendWith(SharedStack.class)
class ValidateIT {
    private static Installation installation;
    private static Path temporary;

    @BeforeAll
    static void install(@TempDir Path folder) throws Exception {
        installation = new Installation(folder);
        temporary = installation.home.resolve("tmp");
        installation.shell("mkdir -m 777 tmp");
    }

    /** The unit's own service is running, and all its settings are in the environment. */
    @Test
    void itPassesWithADesignAndTouchesNothingOfTheUnits(Stack unit) throws Exception {
        Files.writeString(
                installation.home.resolve("design.yaml"),
                Checkout.example("adept-ddr.yaml").replace("maxPatients: 60", "maxPatients: 18")
                        + "committee: {signatures: 2}\n");
        List<String> trials = trialsOf(unit);
        try (ServerSocket proxy = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            Map<String, String> environment = new HashMap<>(unit.settings());
            environment.putAll(unit.mail().settings());
            environment.putAll(Map.of(
                    "TMPDIR", temporary.toString(),
                    "DOSELEDGER_JAVA_OPTIONS", "",
                    "DOSELEDGER_URL", unit.url().toString(),
                    "DOSELEDGER_ADMIN_TOKEN", unit.admin().token(),
                    "QUARKUS_DATASOURCE_JDBC_URL", unit.settings().get("DOSELEDGER_DB_URL"),
                    "QUARKUS_DATASOURCE_PASSWORD", unit.settings().get("DOSELEDGER_DB_PASSWORD"),
                    "http_proxy", "http://127.0.0.1:" + proxy.getLocalPort(),
                    "JAVA_TOOL_OPTIONS",
                            "-Dhttp.proxyHost=127.0.0.1 -Dhttp.nonProxyHosts= -Dhttp.proxyPort="
                                    + proxy.getLocalPort()));
            try (Launch run =
                    installation.run(environment, "validate", "--report", "a report.pdf", "--design", "design.yaml")) {
                Awaitility.await()
                        .atMost(Duration.ofMinutes(10))
                        .until(() -> !run.process().isAlive());

                assertThat(run.exitCode()).as(run.err()).isZero();
                assertThat(run.err()).contains("S1  From a DLT to an alert... Pass", "D2  Simulated trials");
                assertThat(run.out()).contains("Passed, with known deviations", " 0 failed");
            }
            proxy.setSoTimeout(1);
            assertThatThrownBy(proxy::accept).isInstanceOf(SocketTimeoutException.class);
        }

        assertThat(trialsOf(unit)).containsExactlyInAnyOrderElementsOf(trials);
        assertThat(unit.mail().to("chair@validation.invalid")).isEmpty();
        assertNothingIsLeft();
        try (PDDocument pdf =
                Loader.loadPDF(installation.home.resolve("a report.pdf").toFile())) {
            assertThat(new PDFTextStripper().getText(pdf).replaceAll("\\s+", " "))
                    .contains(
                            "trial ADEPT-DDR was checked too",
                            "up to 23 points",
                            "Embedded PostgreSQL 17",
                            "1.0.0/platform.zip verified")
                    .doesNotContain("FAIL", "a checkout, and no release archive");
            Files.write(
                    installation.home.resolve("SHA256SUMS"),
                    pdf.getDocumentCatalog()
                            .getNames()
                            .getEmbeddedFiles()
                            .getValue("SHA256SUMS")
                            .getEmbeddedFile()
                            .toByteArray());
        }
        installation.shell("cd ../doseledger-*/ && sha256sum --quiet --strict -c \"$OLDPWD/SHA256SUMS\"");
    }

    @Test
    void ctrlCLeavesNoProcessNoFolderAndNoReport() throws Exception {
        try (Launch run = installation.run(Map.of("TMPDIR", temporary.toString()), "validate")) {
            Wait.until(
                    "its database is running",
                    () -> leftovers().stream().anyMatch(command -> command.contains("/postgres -D")));

            installation.shell("kill -INT -- -" + run.process().pid());

            assertThat(run.exitCode()).as(run.err()).isEqualTo(130);
            assertThat(run.err()).contains("Interrupted").doesNotContain("FAIL");
        }
        assertNothingIsLeft();
        assertThat(installation.home.resolve("validation.pdf")).doesNotExist();
    }

    private static List<String> trialsOf(Stack stack) {
        return stack.as("auditor").get("/api/trials").ok().findValuesAsText("id");
    }

    private static void assertNothingIsLeft() {
        assertThat(leftovers()).isEmpty();
        assertThat(temporary).isEmptyDirectory();
    }

    /** The commands of processes that run from the installation or its temporary folder. */
    private static List<String> leftovers() {
        return ProcessHandle.allProcesses()
                .flatMap(process -> process.info().commandLine().stream())
                .filter(command ->
                        command.contains(installation.home.getParent().toString()))
                .toList();
    }
}

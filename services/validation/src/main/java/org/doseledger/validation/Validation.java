package org.doseledger.validation;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.doseledger.cli.terminal.Exit;
import org.doseledger.cli.terminal.NewFiles;
import org.doseledger.cli.terminal.UserFiles;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.event.Chain;
import org.doseledger.validation.check.CaseFiles;
import org.doseledger.validation.check.Check;
import org.doseledger.validation.check.Plan;
import org.doseledger.validation.check.Player;
import org.doseledger.validation.check.Result;
import org.doseledger.validation.check.Verdict;
import org.doseledger.validation.report.Inventory;
import org.doseledger.validation.report.Report;
import org.doseledger.validation.report.Run;
import org.jspecify.annotations.Nullable;

/** One run of {@code doseledger validate}. */
public final class Validation {
    private final Installation installation;
    private final Path temporary;
    private final PrintWriter out;
    private final PrintWriter err;

    /** Progress goes to {@code err}, and the outcome to {@code out}. */
    public Validation(Installation installation, Path temporary, PrintWriter out, PrintWriter err) {
        this.installation = installation;
        this.temporary = temporary;
        this.out = out;
        this.err = err;
    }

    /**
     * Runs every check and writes the report, whatever they find.
     *
     * @return the exit code
     * @throws InvalidInput before any check, when the design is not valid or the report could not be written
     */
    public int run(Path report, @Nullable Path designFile) {
        checkWritable(report);
        Run.Design design = designFile == null
                ? null
                : UserFiles.read(
                        designFile,
                        bytes -> new Run.Design(designFile.toString(), Chain.sha256(bytes), DesignFiles.read(bytes)));
        try (Scratch scratch = new Scratch(temporary, installation.stack(), err)) {
            return run(scratch, scratch.cases(), report, design);
        } catch (IOException e) {
            throw new InvalidInput("The validation could not be set up in " + temporary + ": " + e);
        }
    }

    int run(Scratch scratch, CaseFiles files, Path report, Run.@Nullable Design design) throws IOException {
        Instant started = Instant.now();
        Plan plan = Plan.read(files);
        List<Check> checks = plan.checks().stream()
                .filter(check -> design != null || !check.needsDesign())
                .toList();
        err.println("Running " + checks.size() + " checks. This takes a few minutes, and touches no real trial.");
        scratch.service.start();
        Inventory inventory = installation.inventory();
        Map<String, Player> players = new HashMap<>(Players.inProcess(files, scratch.folder));
        players.put("installation", (given, found) -> installation.compare(inventory, found));
        players.putAll(Players.onService(files, scratch.folder, scratch.service));
        if (design != null) {
            players.putAll(Players.ofDesign(design.design(), scratch.service));
        }

        List<Result> results = new ArrayList<>();
        for (Check check : checks) {
            scratch.unlessInterrupted(() -> {
                err.printf(
                        Locale.ROOT,
                        "[%2d/%d] %-3s %s... ",
                        results.size() + 1,
                        checks.size(),
                        check.id(),
                        check.title());
                err.flush();
            });
            Result result = Result.of(check, players);
            results.add(result);
            scratch.unlessInterrupted(() -> show(result));
        }
        Run run = new Run(plan, inventory, design, results, started, Instant.now());
        Map<String, String> attachments = new HashMap<>(run.passed() ? Map.of() : scratch.service.logs());
        for (Check check : checks) {
            Path cases = files.path(check.given().path("file").asText());
            if (Files.isRegularFile(cases)) {
                attachments.put(String.valueOf(cases.getFileName()), Files.readString(cases));
            }
        }
        scratch.unlessInterrupted(() -> {
            err.println("Writing the report...");
            byte[] pdf = Report.pdf(run, attachments);
            NewFiles.write(report, pdf);
            out.println(run.verdict() + ". " + run.tally());
            out.println("The report is " + report + ", with SHA-256 " + Chain.sha256(pdf) + ".");
        });
        return run.passed() ? Exit.SUCCESS : Exit.CHECK_FAILED;
    }

    private void show(Result result) {
        err.printf(
                Locale.ROOT,
                "%s (%.1f s)%n",
                result.verdict().words(),
                result.took().toMillis() / 1000.0);
        result.with(Verdict.FAIL).stream()
                .limit(3)
                .forEach(failure -> err.println(("        " + failure.what() + ": expected " + failure.expected()
                                + "; observed " + failure.observed())
                        .replace("\n", " / ")));
    }

    /** By making it and taking it away again, which is the one sure way to know. */
    private static void checkWritable(Path report) {
        if (!report.toString().toLowerCase(Locale.ROOT).endsWith(".pdf")) {
            throw new InvalidInput("The report is a PDF, so its name must end in .pdf, and " + report + " does not.");
        }
        if (Files.exists(report, LinkOption.NOFOLLOW_LINKS)) {
            throw new InvalidInput("Cannot write " + report
                    + ": it already exists, and is never replaced. Name another with --report.");
        }
        NewFiles.write(report, new byte[0]);
        report.toFile().delete();
    }
}

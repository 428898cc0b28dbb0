package org.doseledger.cli.simulation;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.cli.terminal.Arguments;
import org.doseledger.cli.terminal.EngineOption;
import org.doseledger.cli.terminal.ProgressBar;
import org.doseledger.cli.terminal.TextTable;
import org.doseledger.cli.terminal.UserFiles;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.rules.Words;
import org.doseledger.engine.simulation.Progress;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.ScenarioResult;
import org.doseledger.engine.simulation.SimulatedConduct;
import org.doseledger.engine.simulation.SimulatedTrial;
import org.doseledger.engine.simulation.SimulationOptions;
import org.doseledger.engine.simulation.Simulator;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.simulation.ReportTable;
import org.doseledger.formats.simulation.SimulationReport;
import org.doseledger.formats.simulation.SimulationReport.Subject;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "simulate", description = "Simulates a design under scenarios, through the rules that run live trials.")
public final class SimulateCommand implements Runnable {
    private static final int USUAL_TRIALS = 10_000;

    /** Long enough ago that the whole trial is in the past, as a live trial demands. */
    private static final LocalDate FIRST_DAY = LocalDate.of(2000, 1, 3);

    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "DESIGN", description = "A design file, in YAML or JSON.")
    private Path designFile;

    @Parameters(index = "1", paramLabel = "SCENARIOS", description = "A scenario file, in YAML or JSON.")
    private Path scenarioFile;

    @Option(names = "--arm", paramLabel = "ID", description = "The arm, when a design has several.")
    private @Nullable String arm;

    @Option(names = "--platform", description = "Simulate all arms and control together, on one stream of patients.")
    private boolean platform;

    @Option(
            names = "--compare",
            paramLabel = "DESIGN",
            description = "Another design, for the same virtual patients. May be repeated.")
    private List<Path> rivals = new ArrayList<>();

    @Mixin
    private RunOptions run;

    @Mixin
    private EngineOption rules;

    @Option(names = "--json", description = "Print JSON, with numbers unrounded.")
    private boolean json;

    @Option(names = "--csv", paramLabel = "FILE", description = "Also write every figure as CSV.")
    private @Nullable Path csv;

    @Option(names = "--html", paramLabel = "FILE", description = "Also write a self-contained report with plots.")
    private @Nullable Path html;

    @Option(
            names = "--submissions",
            paramLabel = "FILE",
            description =
                    "Instead, simulate one trial of one scenario in whole days, and write it as submissions, one a line.")
    private @Nullable Path submissions;

    @Override
    public void run() {
        List<Path> inputs = Stream.concat(Stream.of(designFile, scenarioFile), rivals.stream())
                .toList();
        Stream.of(csv, html, submissions)
                .filter(Objects::nonNull)
                .forEach(output -> UserFiles.checkOutput(inputs, output));
        TrialDesign design = UserFiles.read(designFile, DesignFiles::read);
        refuseClashes(design);
        SimulationOptions options = run.options(design, USUAL_TRIALS);
        if (submissions != null) {
            writeOneTrial(rules.arm(design, arm), options, submissions);
            return;
        }
        SimulationReport report = platform ? platform(design, options) : comparison(design, options);
        if (csv != null) {
            UserFiles.write(csv, report.csv());
        }
        if (html != null) {
            UserFiles.write(html, report.html());
        }
        if (json) {
            Arguments.printJson(spec.commandLine().getOut(), report.json());
        } else {
            print(report, spec.commandLine().getOut());
        }
    }

    private void refuseClashes(TrialDesign design) {
        if (platform && (arm != null || !rivals.isEmpty())) {
            throw new InvalidInput(
                    "--platform simulates every arm of one design, so it goes with neither --arm nor --compare.");
        }
        if (submissions != null && (platform || json || !rivals.isEmpty() || csv != null || html != null)) {
            throw new InvalidInput(
                    "--submissions writes one trial of one arm, so it goes with none of --platform, --compare, --json, --csv and --html.");
        }
        if (!platform && arm == null && design.arms().size() > 1) {
            throw new InvalidInput("Trial " + design.trial()
                    + " has several arms. Choose one with --arm, or all together with --platform.");
        }
    }

    private SimulationReport platform(TrialDesign design, SimulationOptions options) {
        List<Scenario> scenarios = run.scenarios(scenarioFile, design.arms());
        List<Subject> subjects = design.arms().stream()
                .map(each -> new Subject("Arm " + each.id(), each))
                .toList();
        return timed(
                "Simulation of the " + design.trial() + " platform",
                subjects,
                options,
                bar -> Simulator.platform(design, rules.edition(), scenarios, options, bar));
    }

    private SimulationReport comparison(TrialDesign design, SimulationOptions options) {
        List<ArmEngine> engines = new ArrayList<>(List.of(rules.arm(design, arm)));
        List<Subject> subjects = new ArrayList<>(
                List.of(new Subject(design.trial(), engines.get(0).design())));
        for (Path file : rivals) {
            TrialDesign rival = UserFiles.read(file, DesignFiles::read);
            ArmEngine engine = rules.arm(rival, rival.arms().size() == 1 ? null : arm);
            // A rival is often a copy of the first file with one value changed, and so has the same id.
            boolean taken = subjects.stream().anyMatch(subject -> subject.name().equals(rival.trial()));
            engines.add(engine);
            subjects.add(new Subject(
                    taken ? file.getFileName() + " (" + engines.size() + ")" : rival.trial(), engine.design()));
        }
        List<Scenario> scenarios =
                run.scenarios(scenarioFile, subjects.stream().map(Subject::arm).toList());
        String title = "Simulation of " + design.trial() + ", arm "
                + engines.get(0).design().id()
                + (rivals.isEmpty() ? "" : ", beside " + Words.count(rivals.size(), "other design"));
        return timed(title, subjects, options, bar -> Simulator.compare(engines, scenarios, options, bar));
    }

    private SimulationReport timed(
            String title,
            List<Subject> subjects,
            SimulationOptions options,
            Function<Progress, List<ScenarioResult>> simulation) {
        try (ProgressBar bar = ProgressBar.start(spec.commandLine().getErr())) {
            List<ScenarioResult> results = Arguments.orRefused(() -> simulation.apply(bar));
            return new SimulationReport(title, subjects, options.seed(), bar.seconds(), results);
        }
    }

    private void writeOneTrial(ArmEngine engine, SimulationOptions options, Path file) {
        if (options.conduct() == SimulatedConduct.LIVE
                && engine.design().followUp().basis() == FollowUp.Basis.CALENDAR) {
            throw new InvalidInput(
                    "Arm " + engine.design().id()
                            + " counts follow-up by the calendar, so a service would take every patient of a past trial as fully followed. Write submissions from a copy with basis: confirmed.");
        }
        List<Scenario> scenarios = run.scenarios(scenarioFile, List.of(engine.design()));
        if (scenarios.size() > 1) {
            throw new InvalidInput("--submissions writes a trial of one scenario. Choose it with --scenario.");
        }
        SimulatedTrial trial = Arguments.orRefused(
                () -> Simulator.wholeDayTrial(engine, scenarios.get(0), options.seed(), 0, options.conduct()));
        List<Request> requests = trial.submissions(FIRST_DAY);
        UserFiles.write(
                file,
                requests.stream()
                        .map(request -> EventJson.write(request) + "\n")
                        .collect(Collectors.joining()));
        PrintWriter out = spec.commandLine().getOut();
        TextTable table = new TextTable("lllrrl", "Patient", "Population", "Dose", "Start day", "DLT day", "");
        trial.patients()
                .forEach(patient -> table.add(
                        patient.id(),
                        Objects.toString(patient.population(), ""),
                        patient.dose(),
                        patient.startDay(),
                        Objects.toString(patient.dltDay(), ""),
                        remark(patient)));
        table.print(out);
        out.println();
        out.println("Stopped by " + trial.stoppedBy() + ", with "
                + (trial.finalDose() == null ? "no dose" : "final dose " + trial.finalDose()) + ". Wrote "
                + Words.count(requests.size(), "submission") + " to " + file + ", under "
                + Words.kebab(options.conduct()) + " conduct and engine "
                + engine.edition().version() + ".");
    }

    private static String remark(SimulatedTrial.Patient patient) {
        String lost = patient.leftDay() == null ? "" : "lost on day " + patient.leftDay();
        return patient.backfill() ? "backfill" + (lost.isEmpty() ? "" : ", " + lost) : lost;
    }

    private static void print(SimulationReport report, PrintWriter out) {
        out.println(report.title());
        report.notes().forEach(out::println);
        for (ScenarioResult result : report.results()) {
            out.println();
            out.println("== " + result.name() + " ==");
            report.tables(result).forEach(table -> print(table, out));
        }
        if (report.results().size() > 1) {
            print(report.overview(), out);
        }
    }

    private static void print(ReportTable table, PrintWriter out) {
        TextTable text = new TextTable("l".repeat(table.labelColumns()) + "r", table.header());
        table.rows().forEach(text::addRow);
        out.println();
        out.println(table.caption());
        text.print(out);
    }
}

package org.doseledger.validation.report;

import static org.doseledger.validation.report.Sheet.row;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.document.Field;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.plot.Pdf;
import org.doseledger.validation.check.Check;
import org.doseledger.validation.check.Comparison;
import org.doseledger.validation.check.Plan;
import org.doseledger.validation.check.Result;
import org.doseledger.validation.check.Verdict;
import org.jsoup.nodes.Element;

/** Lays a run out for the person who signs it: what was found, what was not looked at, and then the evidence. */
public final class Report {
    /** Of one check. The attachment has them all. */
    private static final int MOST_FAILURES = 100;

    private final Run run;
    private final Sheet sheet;

    private Report(Run run) {
        this.run = run;
        sheet = new Sheet(
                "Validation report",
                "DoseLedger " + run.inventory().facts().get("DoseLedger") + " · validation of " + moment(run.started())
                        + " · " + run.verdict());
    }

    /** The attachments, by name, go beside the results and the checksums. */
    public static byte[] pdf(Run run, Map<String, String> attachments) {
        Report report = new Report(run);
        report.summary();
        report.notCovered();
        report.signatures();
        report.installation();
        report.sources();
        report.trace();
        report.evidence();
        report.ownTests();
        Pdf pdf = new Pdf();
        pdf.attach("results.json", run.json());
        pdf.attach("SHA256SUMS", run.inventory().list());
        if (run.design() != null) {
            pdf.attach("design.yaml", DesignFiles.toYaml(run.design().design()));
        }
        attachments.forEach(pdf::attach);
        return pdf.write(report.sheet.xhtml());
    }

    private void summary() {
        Map<String, String> facts = run.inventory().facts();
        sheet.add(
                        "p",
                        "DoseLedger " + facts.get("DoseLedger") + " on " + facts.get("Host") + ", "
                                + moment(run.started()))
                .addClass("subject");
        Element box = sheet.add("div", "").addClass("verdict").addClass(run.passed() ? "good" : "bad");
        box.appendElement("p").addClass("word").text(run.verdict());
        box.appendElement("p").text(run.tally());
        sheet.add(
                "p",
                "DoseLedger wrote this report on its own installation. It is evidence for a trials unit's own validation. "
                        + "It is no certificate, and claims no compliance with 21 CFR Part 11, ICH E6 or any other standard.");
        Run.Design design = run.design();
        sheet.add(
                "p",
                design == null
                        ? "No design of the unit's was checked. To add one, run again with --design."
                        : "The unit's design of trial " + design.design().trial() + " was checked too, from "
                                + design.file() + ".");

        sheet.chapter("Hazards");
        Element hazards = sheet.table("16 Hazard", "35 What could happen", "33 Checks in this run", "16 Result");
        run.plan().hazards().forEach((name, meaning) -> {
            List<Result> results = run.results().stream()
                    .filter(result -> run.plan().requirements().stream()
                            .anyMatch(requirement -> requirement.hazards().contains(name)
                                    && result.check().requirements().contains(requirement.id())))
                    .toList();
            Element row = row(hazards, name, meaning).addClass("named");
            outcome(row, results);
            List<String> unchecked = run.plan().requirements().stream()
                    .filter(requirement -> requirement.hazards().contains(name)
                            && run.of(requirement).isEmpty())
                    .map(Plan.Requirement::id)
                    .toList();
            if (!unchecked.isEmpty()) {
                row.child(2)
                        .appendElement("small")
                        .text("Requirements not checked here: " + String.join(", ", unchecked));
            }
        });
        if (!run.passed()) {
            sheet.add("h3", "Failures");
            Element failures = sheet.table("30 Check", "9 Failed", "61 The first of them");
            for (Result result : run.with(Verdict.FAIL)) {
                Comparison first = result.with(Verdict.FAIL).get(0);
                row(
                        failures,
                        name(result.check()),
                        share(result, Verdict.FAIL),
                        first.what() + "\nExpected: " + first.expected() + "\nObserved: " + first.observed());
            }
        }
        if (!run.with(Verdict.DEVIATION).isEmpty()) {
            sheet.add("h3", "Known deviations");
            sheet.add(
                    "p",
                    "DoseLedger is known to miss these published figures. They are not counted as passes, and fail the run only "
                            + "if the gap is wider than stated here. Whether they matter is for the unit to judge.");
            Element deviations = sheet.table("26 Check", "11 Missed", "63 What is known");
            run.with(Verdict.DEVIATION)
                    .forEach(result -> row(
                            deviations,
                            name(result.check()),
                            share(result, Verdict.DEVIATION),
                            result.check().given().at("/known/why").asText()));
        }
    }

    private void notCovered() {
        sheet.chapter("What this report does not cover").addClass("new-page");
        Element list = sheet.add("ul", "");
        run.plan().notCovered().forEach(item -> list.appendElement("li").text(item));
    }

    private void signatures() {
        sheet.chapter("Signatures");
        sheet.add("p", "The result of this run is: " + run.verdict() + ". Nobody has reviewed it until it is signed.")
                .addClass("lead");
        Element table = sheet.table("31 Meaning of the signature", "26 Name and role", "28 Signature", "15 Date")
                .addClass("signatures");
        Stream.of(
                        "Run by\nI ran this on the installation that it describes.",
                        "Statistical review\nI have read the deviations, and held any pathways against the protocol.",
                        "Quality assurance\nI have read the results and their limits, and record my decision below.")
                .forEach(meaning -> row(table, meaning, "", "", ""));
        table.appendElement("tr")
                .appendElement("td")
                .attr("colspan", "4")
                .text("Decision (accepted, accepted on conditions, or not accepted), intended use and comments");
    }

    private void installation() {
        sheet.chapter("The installation").addClass("new-page");
        Element facts = sheet.table("24 Item", "76 As found");
        run.inventory().facts().forEach((name, value) -> row(facts, name, value));
        row(
                facts,
                "Run",
                "From " + moment(run.started()) + ", for "
                        + Duration.between(run.started(), run.ended()).toSeconds() + " seconds");
        Run.Design design = run.design();
        if (design != null) {
            row(facts, "The unit's design", design.file() + "\nSHA-256 " + design.sha256());
        }
        sheet.add("h3", "Checksums");
        sheet.add(
                "p",
                "The attachment SHA256SUMS lists all "
                        + run.inventory().checksums().size() + " program files. Running “sha256sum -c” on it in the "
                        + "installation's folder shows whether any has changed since. The files of cases are attached too.");
        Element sums = sheet.table("42 File", "58 SHA-256");
        run.inventory().own().forEach((file, sum) -> row(sums, file, sum));
        row(
                sums,
                "The attachment SHA256SUMS",
                Chain.sha256(run.inventory().list().getBytes(StandardCharsets.UTF_8)));
    }

    private void sources() {

        sheet.chapter("Where expected values come from");
        Element sources = sheet.table("20 Kind of source", "55 What agreement with it shows", "25 Checks in this run");
        run.plan()
                .sources()
                .forEach((kind, meaning) -> Sheet.links(
                        row(sources, kind, meaning).addClass("named"),
                        run.results().stream()
                                .filter(result -> result.check().kind().equals(kind))
                                .toList()));
    }

    private void trace() {
        sheet.chapter("Requirements, and the checks that this run made");
        Element table = sheet.table("6 No.", "47 Requirement", "15 Hazards", "19 Checks in this run", "13 Result");
        for (Plan.Requirement requirement : run.plan().requirements()) {
            Element row = row(table, requirement.id(), requirement.text(), String.join("\n", requirement.hazards()))
                    .addClass("named");
            if (!requirement.regulations().isEmpty()) {
                row.child(1).appendElement("small").text("Bears on " + requirement.regulations());
            }
            outcome(row, run.of(requirement));
        }
    }

    private void evidence() {
        for (Plan.Section section : run.plan().sections()) {
            List<Result> results = run.results().stream()
                    .filter(result -> section.checks().contains(result.check()))
                    .toList();
            if (!results.isEmpty()) {
                sheet.chapter(section.title());
                results.forEach(this::evidence);
            }
        }
    }

    private void evidence(Result result) {
        Check check = result.check();
        List<Comparison> shown = shown(result);
        int all = result.comparisons().size();
        Element head = sheet.add("div", "").addClass("check").id(check.id());
        head.appendElement("h3").text(name(check));
        head.appendElement("p")
                .addClass(Field.spelling(result.verdict()))
                .text(result.verdict().words() + ": " + share(result, Verdict.PASS) + " comparisons passed. For "
                        + String.join(", ", check.requirements()) + ".");
        head.appendElement("p").text(check.method());
        head.appendElement("p")
                .addClass("quiet")
                .text("Source: " + check.kind() + ". " + check.source()
                        + (shown.size() == all
                                ? ""
                                : " Of the comparisons, " + shown.size()
                                        + " are printed; the attachment results.json has all " + all + "."));
        Element table = sheet.table("26 Case", "32 Expected", "32 Observed", "10 Result");
        shown.forEach(each -> Sheet.verdict(row(table, each.what(), each.expected(), each.observed()), each.verdict()));
    }

    /** Those that did not pass, the pass that came nearest its tolerance, and an even sample of the rest. */
    private static List<Comparison> shown(Result result) {
        List<Comparison> passes = result.with(Verdict.PASS);
        int sample = Math.min(passes.size(), result.check().given().path("show").asInt(Integer.MAX_VALUE));
        Set<Comparison> shown = new HashSet<>(result.with(Verdict.DEVIATION));
        result.with(Verdict.FAIL).stream().limit(MOST_FAILURES).forEach(shown::add);
        passes.stream().max(Comparator.comparingDouble(Comparison::strain)).ifPresent(shown::add);
        IntStream.range(0, sample)
                .forEach(i -> shown.add(passes.get(i * (passes.size() - 1) / Math.max(1, sample - 1))));
        return result.comparisons().stream().filter(shown::contains).toList();
    }

    private void ownTests() {
        sheet.chapter("The project's own tests, which were not run here").addClass("new-page");
        sheet.add(
                "p",
                "These test classes are in DoseLedger's source code, and not in this installation. This run did not run them, and says nothing "
                        + "of their results. They are named so that an audit of the supplier can find them; “mvn verify” in a checkout runs them, "
                        + "but for KeycloakIT and UpgradeIT, which are run on request.");
        Element table = sheet.table("6 No.", "47 Requirement", "47 Test classes (not run here)");
        run.plan()
                .requirements()
                .forEach(requirement -> row(
                                table, requirement.id(), requirement.text(), String.join(", ", requirement.tests()))
                        .addClass("named"));
    }

    private static void outcome(Element row, List<Result> results) {
        Sheet.links(row, results);
        if (results.isEmpty()) {
            row.appendElement("td").addClass("quiet").text("Not checked here");
        } else {
            Sheet.verdict(row, Run.worst(results));
        }
    }

    private static String name(Check check) {
        return check.id() + " " + check.title();
    }

    private static String share(Result result, Verdict verdict) {
        return result.with(verdict).size() + " of " + result.comparisons().size();
    }

    private static String moment(Instant instant) {
        return instant.truncatedTo(ChronoUnit.SECONDS)
                .toString()
                .replace("T", " ")
                .replace("Z", " UTC");
    }
}

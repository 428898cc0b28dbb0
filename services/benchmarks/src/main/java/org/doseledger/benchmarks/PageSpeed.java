package org.doseledger.benchmarks;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.doseledger.engine.conduct.event.AdverseEventReported;
import org.doseledger.engine.conduct.event.DataLocked;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Control;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.formats.design.DesignFiles;

/**
 * Times the pages of a platform of ten arms and 300 patients, and submissions beside a simulation. Its arguments are the
 * address and the data folder of a running {@code doseledger up} that holds nothing real.
 */
public final class PageSpeed {
    private static final int PATIENTS = 300;
    private static final int ARMS = 10;
    private static final int CONTROLS = 60;
    private static final int WARM_UP = 10;
    private static final int ROUNDS = 40;
    private static final int SUBMISSIONS = 60;

    /** Longer than a simulation stands aside for, so that each submission meets it at full speed. */
    private static final int GAP_MILLIS = 300;

    private final String trial = "PAGES-" + UUID.randomUUID().toString().substring(0, 8);
    private final LocalDate first = LocalDate.now(ZoneOffset.UTC).minusYears(7);
    private final List<Integer> inFollowUp = new ArrayList<>();
    private final PageClient client;
    private int visits;
    private long events;

    private PageSpeed(URI url, String admin) {
        client = new PageClient(url, admin, trial);
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        PageSpeed speed = new PageSpeed(
                URI.create(args[0]),
                Files.readString(Path.of(args[1], "admin-token")).strip());
        speed.timePages(speed.fill());
        speed.timeSubmissions();
    }

    /** Gives the last patient's admission. */
    private long fill() {
        TrialDesign concorde =
                DesignFiles.read(Examples.text("examples/concorde.yaml").getBytes(StandardCharsets.UTF_8));
        List<ArmDesign> arms = IntStream.range(0, ARMS)
                .mapToObj(i -> copy(concorde.arms().get(i % 2), String.valueOf((char) ('A' + i))))
                .toList();
        Control control = new Control("RT", "Radiotherapy alone", CONTROLS, new Control.Ratio(2, 1));
        client.submit(
                trial,
                new TrialOpened(
                        new TrialDesign(
                                trial,
                                "A platform study of ten inhibitors of the DNA damage response with radical radiotherapy in locally advanced lung cancer",
                                1,
                                TrialDesign.Approval.AUTOMATIC,
                                concorde.timeZone(),
                                control,
                                arms),
                        true));
        long admission = 0;
        for (int patient = 0; patient < PATIENTS; patient++) {
            admission = client.submit(
                            trial, PatientEnrolled.Submission.of("P" + patient, first.plusWeeks(patient), null))
                    .path("seq")
                    .asLong();
            for (int day = 45; day <= 135; day += 45) {
                client.submit(
                        trial,
                        new FollowUpRecorded(
                                "P" + patient, first.plusWeeks(patient).plusDays(day)));
            }
            if (patient % 3 == 0) {
                client.submit(
                        trial,
                        new AdverseEventReported(
                                "P" + patient,
                                first.plusWeeks(patient).plusDays(20),
                                "Oesophagitis",
                                2,
                                false,
                                true,
                                false));
            }
            if (patient % 6 == 5) {
                client.submit(
                        trial,
                        new DltReported("P" + patient, first.plusWeeks(patient).plusDays(140), "Pneumonitis", 3));
            } else {
                inFollowUp.add(patient);
            }
        }
        return admission;
    }

    /** Without stopping rules, so that every arm fills. */
    private static ArmDesign copy(ArmDesign arm, String id) {
        return new ArmDesign(
                id,
                arm.label() + " twice daily with concurrent radiotherapy, then as consolidation",
                arm.target(),
                arm.doses(),
                arm.orderings(),
                arm.crmSkeleton(),
                arm.crmModel(),
                arm.followUp(),
                arm.cohort(),
                arm.startDose(),
                arm.initialEscalation(),
                (PATIENTS - CONTROLS) / ARMS + 1,
                arm.populations(),
                arm.populationOrder(),
                arm.restrictions(),
                List.of(),
                arm.finalDose(),
                null);
    }

    /** A visit is recorded before every request, so that no page finds its trial as it was cached. */
    private void timePages(long admission) {
        String base = "/trials/" + trial;
        long lock = client.submit(trial, new DataLocked("Dose review", admission))
                .path("seq")
                .asLong();
        // Not all of the first three are controls, so this opens a concern in the first arm.
        for (int patient = 1; patient <= 3; patient++) {
            client.submit(
                    trial,
                    new AdverseEventReported(
                            "P" + patient, first.plusWeeks(patient).plusDays(30), "Hepatitis", 3, true, true, true));
        }
        Map<String, String> pages = new LinkedHashMap<>();
        pages.put("Overview", "/");
        pages.put("Arm", base + "/arms/B");
        pages.put("Arm at a past event", base + "/arms/B?seq=" + admission / 2);
        pages.put("Pathways", base + "/arms/B/pathways");
        pages.put("Decide", base + "/arms/B/decision");
        pages.put("Answer a concern", base + "/arms/A/decision");
        pages.put("A meeting's lock", base + "/locks/" + lock);
        pages.put("Decide on locked data", base + "/arms/B/decision?lock=" + lock);
        pages.put("Today", base + "/today");
        pages.put("Enrol", base + "/enrol");
        pages.put("Patients", base + "/patients");
        pages.put("One patient", base + "/patients/" + admission);
        pages.put("The same, after saving", base + "/patients/" + admission + "?recorded=" + admission);
        pages.put("Alerts", base + "/alerts");
        pages.put("Audit trail", base + "/trail");
        Markdown table = new Markdown(List.of("Page", "Median, ms", "95th percentile, ms"));
        pages.forEach((name, path) -> table.row(row(
                name,
                IntStream.range(0, WARM_UP + ROUNDS)
                        .mapToObj(round -> {
                            visit();
                            return millis(() -> client.get(path));
                        })
                        .toList()
                        .subList(WARM_UP, WARM_UP + ROUNDS))));
        System.out.println(PATIENTS + " patients, " + events + " events at the end\n\n" + table);
    }

    private void timeSubmissions() throws InterruptedException {
        Markdown table = new Markdown(List.of("Submission to verdict", "Median, ms", "95th percentile, ms"));
        table.row(row("Alone", submissions()));
        String job = client.post(
                "/simulations",
                Map.of(
                        "design",
                        Examples.text("examples/concorde-a-as-simulated.yaml"),
                        "scenarios",
                        Examples.text("examples/concorde-a.scenarios.yaml"),
                        "trials",
                        "170000",
                        "seed",
                        "1"));
        table.row(row("Beside a simulation", submissions()));
        if (!client.get(job).contains("Running")) {
            throw new IllegalStateException("The simulation did not last as long as the submissions");
        }
        client.post(job + "/cancellation", Map.of());
        System.out.println(table);
    }

    private List<Double> submissions() throws InterruptedException {
        List<Double> times = new ArrayList<>();
        while (times.size() < SUBMISSIONS) {
            Thread.sleep(GAP_MILLIS);
            times.add(millis(this::visit));
        }
        return times;
    }

    private void visit() {
        int patient = inFollowUp.get(visits % inFollowUp.size());
        LocalDate date = first.plusWeeks(patient).plusDays(150 + 30L * (visits++ / inFollowUp.size()));
        events = client.submit(trial, new FollowUpRecorded("P" + patient, date))
                .path("lastSeq")
                .asLong();
    }

    private static double millis(Runnable work) {
        long began = System.nanoTime();
        work.run();
        return (System.nanoTime() - began) / 1e6;
    }

    private static List<String> row(String name, List<Double> times) {
        List<Double> sorted = times.stream().sorted().toList();
        return List.of(
                name,
                Markdown.decimal(sorted.get(sorted.size() / 2)),
                Markdown.decimal(sorted.get((int) Math.ceil(0.95 * sorted.size()) - 1)));
    }
}

package org.doseledger.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.formats.design.DesignFiles;

/**
 * The disk and the memory that trials take, for docs/scaling.md. Its argument is the data folder of a {@code doseledger up}
 * that is running on Linux and holds nothing real.
 */
public final class Footprint {
    private static final int TRIALS = 20;
    private static final int PATIENTS = 30;
    private static final int VISITS = 15;
    private static final int VISIT_OF_DLT = 5;
    private static final LocalDate START = LocalDate.of(2015, 1, 5);
    private static final double MEBIBYTE = 1 << 20;

    private Footprint() {}

    public static void main(String[] args) throws IOException, SQLException, InterruptedException {
        Path data = Path.of(args[0]);
        try (RunningService service = new RunningService(data)) {
            printMemory("At first", data);
            Stored before = Stored.now(service, data);
            List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
            for (int i = 0; i < TRIALS; i++) {
                String trial = "SIZE-" + UUID.randomUUID().toString().substring(0, 8);
                story(trial).forEach(request -> records.add(service.record(trial, request)));
            }
            service.decide(records);
            Stored after = Stored.now(service, data);
            long events = after.events() - before.events();
            System.out.println(
                    "A trial: " + records.size() / TRIALS + " submissions and " + events / TRIALS + " events");
            printStore("Database", after.database() - before.database(), events);
            printStore("Kafka", after.kafka() - before.kafka(), events);
            printMemory("At last", data);
        }
    }

    /** Every four weeks, one patient joins and each one in follow-up is seen. One in six has a DLT. */
    private static List<Request> story(String trial) {
        String design = Examples.text("examples/concorde-a-as-simulated.yaml")
                .replaceFirst("(?m)^trial: .*$", "trial: " + trial);
        List<Request> story = new ArrayList<>();
        story.add(new TrialOpened(DesignFiles.read(design.getBytes(StandardCharsets.UTF_8)), true));
        for (int round = 0; round < PATIENTS + VISITS; round++) {
            LocalDate day = START.plusWeeks(4L * round);
            for (int patient = Math.max(0, round - VISITS); patient <= Math.min(round, PATIENTS - 1); patient++) {
                String id = "P" + patient;
                int visit = round - patient;
                if (visit == 0) {
                    story.add(PatientEnrolled.Submission.of(id, day, null));
                } else if (patient % 6 != 5 || visit < VISIT_OF_DLT) {
                    story.add(new FollowUpRecorded(id, day));
                } else if (visit == VISIT_OF_DLT) {
                    story.add(new DltReported(id, day, "Pneumonitis", 3));
                }
            }
        }
        return story;
    }

    private record Stored(long events, long database, long kafka) {
        static Stored now(RunningService service, Path data) throws SQLException, IOException {
            return new Stored(
                    service.number("select count(*) from decision.ledger_event"),
                    service.number("select pg_database_size(current_database())"),
                    recordBytes(data.resolve("kafka")));
        }
    }

    /** Kafka's indexes are left out: they are sparse files, which take far less disk than their length. */
    private static long recordBytes(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".log"))
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }

    /** The proportional set sizes of {@code up} and all that it started, in MiB, so that shared pages count once. */
    private static double memory(Path data) throws IOException {
        long decision = Long.parseLong(
                Files.readAllLines(data.resolve("logs/decision.pid")).get(0));
        ProcessHandle up =
                ProcessHandle.of(decision).flatMap(ProcessHandle::parent).orElseThrow();
        long kibibytes = 0;
        for (ProcessHandle process :
                Stream.concat(Stream.of(up), up.descendants()).toList()) {
            kibibytes += Files.readAllLines(Path.of("/proc/" + process.pid() + "/smaps_rollup")).stream()
                    .filter(line -> line.startsWith("Pss:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        }
        return kibibytes / 1024.0;
    }

    private static void printMemory(String when, Path data) throws IOException {
        System.out.printf(Locale.ROOT, "%s: %.0f MiB of memory%n", when, memory(data));
    }

    private static void printStore(String name, long bytes, long events) {
        System.out.printf(
                Locale.ROOT,
                "%s: %d bytes an event, %.1f MiB a trial%n",
                name,
                bytes / events,
                bytes / MEBIBYTE / TRIALS);
    }
}

package org.doseledger.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.doseledger.engine.conduct.event.Request;

/**
 * Measures a running {@code doseledger up}, and fills its ledger with made-up trials: give it a folder of its own.
 * Arguments: the data folder, then any of {@code throughput}, {@code latency}, {@code growth} and {@code memory}.
 */
public final class ServiceSpeed {
    private static final int TRIALS = Integer.getInteger("trials", 200);
    private static final int PATIENTS = 30;
    private static final int ROUNDS = 3;
    private static final int CONCORDE_ARMS = 5;

    private final RunningService service;

    private ServiceSpeed(RunningService service) {
        this.service = service;
    }

    public static void main(String[] args) throws Exception {
        try (RunningService service = new RunningService(Path.of(args[0]))) {
            ServiceSpeed speed = new ServiceSpeed(service);
            for (String part : List.of(args).subList(1, args.length)) {
                switch (part) {
                    case "throughput" -> speed.throughput();
                    case "latency" -> System.out.println(ServiceLatency.measure(service, 50));
                    case "growth" -> speed.growth();
                    case "memory" -> speed.memory();
                    default -> throw new IllegalArgumentException("There is no benchmark called " + part);
                }
            }
        }
    }

    private void throughput() throws Exception {
        List<ProducerRecord<byte[], byte[]>> records = List.of();
        for (int round = 1; round <= ROUNDS; round++) {
            records = interleave(open(TRIALS, 1, PATIENTS), Workload.reports(0, PATIENTS));
            print(
                    "Round %d: %d submissions to %d trials, %.0f a second",
                    round, records.size(), TRIALS, records.size() / service.decide(records));
        }
        print("Bare copy, a commit a record: %.0f a second", BareCopy.rate(service, records, 1));
        print("Bare copy, a commit a poll: %.0f a second", BareCopy.rate(service, records, Integer.MAX_VALUE));
    }

    /** The same platforms at CONCORDE's size and at ten times it. */
    private void growth() throws Exception {
        for (int patients : List.of(PATIENTS, 10 * PATIENTS)) {
            List<List<Request>> arms = IntStream.range(0, CONCORDE_ARMS)
                    .mapToObj(arm -> Workload.reports(arm, patients))
                    .toList();
            List<Request> reports = IntStream.range(0, arms.get(0).size())
                    .boxed()
                    .flatMap(place -> arms.stream().map(arm -> arm.get(place)))
                    .toList();
            List<ProducerRecord<byte[], byte[]>> records =
                    interleave(open(10 * PATIENTS / patients, CONCORDE_ARMS, patients), reports);
            print(
                    "%d arms of %d patients: %.2f ms a submission",
                    CONCORDE_ARMS, patients, 1000 * service.decide(records) / records.size());
        }
    }

    /** The same 200 trials' work before and after 10,000 more arms have been opened and used. */
    private void memory() throws Exception {
        costAmongAllTrials();
        List<String> trials = open(2000, CONCORDE_ARMS, PATIENTS);
        List<Request> reports = IntStream.range(0, CONCORDE_ARMS)
                .mapToObj(arm -> Workload.reports(arm, 1))
                .flatMap(each -> each.stream().limit(2))
                .toList();
        List<ProducerRecord<byte[], byte[]>> records = interleave(trials, reports);
        print("Going round 10,000 arms: %.0f a second", records.size() / service.decide(records));
        costAmongAllTrials();
    }

    private void costAmongAllTrials() throws Exception {
        List<ProducerRecord<byte[], byte[]>> records =
                interleave(open(TRIALS, 1, PATIENTS), Workload.reports(0, PATIENTS));
        print(
                "Among %d trials: %.2f ms a submission, %d MiB live after the last full collection",
                service.number("select count(*) from decision.trial"),
                1000 * service.decide(records) / records.size(),
                service.liveHeapMebibytes());
    }

    private List<String> open(int count, int arms, int patients) throws Exception {
        List<String> trials = Workload.freshIds(count);
        service.decide(trials.stream()
                .map(trial -> service.record(trial, Workload.opening(trial, arms, patients)))
                .toList());
        return trials;
    }

    private List<ProducerRecord<byte[], byte[]>> interleave(List<String> trials, List<Request> reports) {
        return reports.stream()
                .flatMap(report -> trials.stream().map(trial -> service.record(trial, report)))
                .toList();
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is Error Prone's own, and is not on the class path.
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}

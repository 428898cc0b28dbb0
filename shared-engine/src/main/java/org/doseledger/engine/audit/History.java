package org.doseledger.engine.audit;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.Hindsight;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.Observation;
import org.jspecify.annotations.Nullable;

/** A trial's entries from the first, and the trial as it stood at any point among them. */
public final class History {
    private static final int LEAST_STRIDE = 64;
    private static final int MOST_WAYPOINTS = 64;

    private final List<Entry> entries;
    private final TrialState now;

    /** Earlier states by their last event, evenly spaced, so that a look into the past replays only a stretch. */
    private final NavigableMap<Integer, TrialState> waypoints;

    public History(List<Entry> entries) {
        this(entries, TrialState.empty(), Map.of(0, TrialState.empty()));
    }

    private History(List<Entry> entries, TrialState from, Map<Integer, TrialState> known) {
        this.entries = List.copyOf(entries);
        int stride = Math.max(LEAST_STRIDE, 2 * Integer.highestOneBit(entries.size() / MOST_WAYPOINTS));
        waypoints = new TreeMap<>(known);
        waypoints.keySet().removeIf(seq -> seq % stride != 0);
        TrialState state = from;
        for (int seq = (int) from.seq() + 1; seq <= entries.size(); seq++) {
            state = state.evolve(this.entries.get(seq - 1));
            if (seq % stride == 0) {
                waypoints.put(seq, state);
            }
        }
        now = state;
    }

    /** This history with the entries that come next. Only those are replayed. */
    public History followedBy(List<Entry> later) {
        return new History(Stream.concat(entries.stream(), later.stream()).toList(), now, waypoints);
    }

    public List<Entry> entries() {
        return entries;
    }

    public TrialState now() {
        return now;
    }

    /** The trial once event {@code seq} and all that it led to were recorded. */
    public TrialState knownAt(long seq) {
        return until(entry -> entry.cause() <= seq);
    }

    /** The trial as it was known at an instant. It is not open if that is before its first event. */
    public TrialState knownAt(Instant instant) {
        return until(entry -> !entry.recordedAt().isAfter(instant));
    }

    /**
     * An arm on a clinical date, as it was known that evening and as we know it now.
     *
     * @param population needed only when populations enrol side by side
     * @return empty when the trial has no such arm or population
     */
    public Optional<OnDate> onDate(String armId, @Nullable String population, LocalDate date) {
        TrialState then = until(entry -> !now.dateAt(entry.recordedAt()).isAfter(date));
        ArmSnapshot known = then.arm(armId)
                .flatMap(arm -> arm.track(population).map(track -> ArmSnapshot.of(then, arm, track)))
                .orElse(null);
        return now.arm(armId)
                .flatMap(arm -> arm.track(population).map(track -> inHindsight(arm, track, date, then.designVersion())))
                .map(hindsight -> new OnDate(
                        date,
                        known,
                        hindsight,
                        known == null
                                ? List.of("The ledger did not yet have this arm on " + date + ".")
                                : hindsight.differencesFrom(known)));
    }

    /** Why a patient has the dose they have; empty for a patient who is not in the trial. */
    public Optional<DoseStory> storyOf(String patientId) {
        return now.patient(patientId).map(patient -> DoseStory.of(this, patient));
    }

    Entry entry(long seq) {
        return entries.get((int) seq - 1);
    }

    /** The trial just after one entry, even in the middle of a decision. */
    TrialState after(long seq) {
        return until(entry -> entry.seq() <= seq);
    }

    private TrialState until(Predicate<Entry> included) {
        int known = (int) entries.stream().takeWhile(included).count();
        if (known == entries.size()) {
            return now;
        }
        Map.Entry<Integer, TrialState> waypoint = requireNonNull(waypoints.floorEntry(known));
        TrialState state = waypoint.getValue();
        for (Entry entry : entries.subList(waypoint.getKey(), known)) {
            state = state.evolve(entry);
        }
        return state;
    }

    /** Uses the design then in force, or the first later one that has every dose and population of these patients. */
    private ArmSnapshot inHindsight(ArmState arm, Track track, LocalDate date, int versionThen) {
        for (int version = Math.max(1, versionThen); ; version++) {
            TrialDesign trial = now.designs().get(version - 1);
            ArmDesign design = trial.arm(arm.id()).orElse(null);
            if (design == null || design.populationOrder() != arm.design().populationOrder()) {
                continue;
            }
            List<Observation> patients = Hindsight.observations(design, arm.patients(), date);
            List<String> populations =
                    design.populations().stream().map(Population::id).toList();
            boolean fits = (track.population() == null || populations.contains(track.population()))
                    && patients.stream()
                            .allMatch(patient -> design.doseIds().contains(patient.dose())
                                    && (patient.population() == null
                                            ? populations.isEmpty()
                                            : populations.contains(patient.population())));
            if (fits) {
                return new ArmSnapshot(
                        arm.id(),
                        version,
                        null,
                        Hindsight.recommend(ArmEngine.of(trial, arm.id()), design, arm, track, patients),
                        patients);
            }
        }
    }

    /**
     * An arm on one day, seen twice.
     *
     * @param asKnownThen null when the ledger did not yet have the arm
     * @param asKnownNow with late reports and corrections, and without the committee's holds and waivers
     * @param differences how the second differs from the first
     */
    public record OnDate(
            LocalDate date, @Nullable ArmSnapshot asKnownThen, ArmSnapshot asKnownNow, List<String> differences) {}
}

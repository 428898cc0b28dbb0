package org.doseledger.engine.conduct.state;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.Admission;
import org.doseledger.engine.conduct.event.CohortInterrupted;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.PatientImported;
import org.doseledger.engine.conduct.event.PopulationClosed;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.engine.recommendation.Recommendation;
import org.jspecify.annotations.Nullable;

/** One arm: its patients, its tracks, and what stands in the way of recruitment. */
public final class ArmState {
    private ArmDesign design;
    private ArmEngine engine;
    private List<Patient> patients = List.of();
    private List<Track> tracks = List.of();
    private Map<String, String> closedPopulations = Map.of();
    private Set<Condition> conditions = Set.of();
    private Set<String> safetyWaived = Set.of();
    private Set<String> completionWaived = Set.of();
    private CommitteeDecided.@Nullable Pace pace;

    private ArmState(ArmDesign design, ArmEngine engine) {
        this.design = design;
        this.engine = engine;
    }

    static ArmState open(TrialDesign trial, ArmDesign design, Edition edition) {
        ArmState arm = new ArmState(design, ArmEngine.of(trial, design.id(), edition));
        arm.tracks = arm.tracksFor(design);
        return arm;
    }

    public String id() {
        return design.id();
    }

    public ArmDesign design() {
        return design;
    }

    public ArmEngine engine() {
        return engine;
    }

    /** In order of enrolment, but for an imported patient of an earlier cohort, who stands with that cohort. */
    public List<Patient> patients() {
        return patients;
    }

    public List<Track> tracks() {
        return tracks;
    }

    /** The track that a population enrols on. Null will do unless populations enrol side by side. */
    public Optional<Track> track(@Nullable String population) {
        return tracks.stream().filter(track -> track.covers(population)).findFirst();
    }

    /** The dose that each closed population closed with. */
    public Map<String, String> closedPopulations() {
        return closedPopulations;
    }

    public boolean is(Condition condition) {
        return conditions.contains(condition);
    }

    public boolean recruitmentEnded() {
        return is(Condition.COMPLETED) || is(Condition.STOPPED);
    }

    public CommitteeDecided.@Nullable Pace pace() {
        return pace;
    }

    /** What the engine is told, for one track. */
    public ArmHistory history(Track track, LocalDate today) {
        List<Observation> observations = patients.stream()
                .map(patient -> patient.observe(design.followUp(), today))
                .toList();
        Cohort cohort = track.cohort();
        boolean cohortEnded =
                cohort != null && (cohort.ended() || members(cohort, today).isEmpty());
        Set<String> waived = new HashSet<>(safetyWaived);
        waived.addAll(completionWaived);
        return new ArmHistory(
                observations, track.population(), closedPopulations, cohortEnded, waived, recruitmentEnded());
    }

    /** Those of a cohort who hold a place in it. */
    public List<Patient> members(Cohort cohort, LocalDate today) {
        return patients.stream()
                .filter(patient -> Objects.equals(patient.admission().cohort(), cohort.number())
                        && Objects.equals(patient.admission().population(), cohort.population())
                        && holdsPlace(patient, today))
                .toList();
    }

    public boolean holdsPlace(Patient patient, LocalDate today) {
        return patient.observe(design.followUp(), today).holdsPlace(design.cohort());
    }

    /**
     * The places left in a track's latest cohort. A cohort that has lost all its members is as if it had never begun,
     * unless the committee set its dose.
     */
    public int places(Track track, LocalDate today) {
        Cohort cohort = track.cohort();
        if (cohort == null || cohort.ended()) {
            return 0;
        }
        int members = members(cohort, today).size();
        if (members >= design.cohort().size() || (members == 0 && cohort.basis() != Cohort.Basis.OVERRULED)) {
            return 0;
        }
        return Math.min(design.cohort().size() - members, room());
    }

    /** How many more patients {@code maxPatients} allows. */
    public int room() {
        return Math.max(
                0,
                design.maxPatients()
                        - (int) patients.stream().filter(Patient::evaluable).count());
    }

    public int nextCohortNumber() {
        return 1
                + tracks.stream()
                        .map(Track::cohort)
                        .filter(Objects::nonNull)
                        .mapToInt(Cohort::number)
                        .max()
                        .orElse(0);
    }

    /** Whether a dose is less toxic than another, in the ordering that the recommendation chose. */
    public boolean isBelow(String dose, String other, Recommendation recommendation) {
        List<String> order =
                design.orderings().get(recommendation.ordering() - 1).doses();
        return order.indexOf(dose) < order.indexOf(other);
    }

    /** Whether a DLT counts that did not in an earlier state of this arm, or counts at another dose. */
    public boolean hasNewDltSince(ArmState earlier) {
        return !earlier.dlts().containsAll(dlts());
    }

    private Set<List<String>> dlts() {
        return patients.stream()
                .filter(this::countsAsDlt)
                .map(patient -> List.of(patient.id(), requireNonNull(patient.dose())))
                .collect(Collectors.toSet());
    }

    ArmState under(TrialDesign trial, Edition edition) {
        ArmState next = copy();
        next.engine = ArmEngine.of(trial, id(), edition);
        return next;
    }

    ArmState amended(TrialDesign trial, ArmDesign amended) {
        ArmState next = copy();
        next.design = amended;
        next.engine = ArmEngine.of(trial, amended.id(), engine.edition());
        next.tracks = tracksFor(amended);
        if (!amended.stopping().equals(design.stopping())) {
            next.safetyWaived = Set.of();
        }
        return next.hasNewDltSince(this) ? next.afterDlt() : next;
    }

    ArmState admitted(Patient patient) {
        Admission admission = patient.admission();
        ArmState next = onTrack(admission.population(), track -> track.admitted(admission));
        List<Patient> inOrder = new ArrayList<>(patients);
        // A start that was worked out may be much later than the real one, so it puts nobody in the past.
        boolean earlier = admission instanceof PatientImported imported
                && imported.asOf() == null
                && track(admission.population()).orElseThrow().beganAfter(admission.date())
                && requireNonNull(admission.cohort()) < nextCohortNumber();
        int place = (int) patients.stream()
                .takeWhile(other ->
                        !earlier || requireNonNull(other.admission().cohort()) < requireNonNull(admission.cohort()))
                .count();
        inOrder.add(place, patient);
        next.patients = Collections.unmodifiableList(inOrder);
        next.completionWaived = Set.of();
        return next;
    }

    ArmState changed(Patient was, Patient now) {
        ArmState next = copy();
        next.patients = Lists.update(patients, patient -> patient.id().equals(was.id()), patient -> now);
        return countsAsDlt(now) && !(countsAsDlt(was) && Objects.equals(was.dose(), now.dose()))
                ? next.afterDlt()
                : next;
    }

    /** A new DLT ends every waiver of a safety rule, and every overruling. */
    private ArmState afterDlt() {
        ArmState next = copy();
        next.safetyWaived = Set.of();
        next.tracks = tracks.stream().map(Track::afterDlt).toList();
        return next;
    }

    ArmState without(Patient gone) {
        ArmState next = copy();
        next.patients = patients.stream()
                .filter(patient -> !patient.id().equals(gone.id()))
                .toList();
        return next;
    }

    ArmState onTrack(@Nullable String population, UnaryOperator<Track> change) {
        ArmState next = copy();
        next.tracks = Lists.update(tracks, track -> track.covers(population), change);
        return next;
    }

    ArmState interrupted(CohortInterrupted event) {
        ArmState next = copy();
        next.tracks = Lists.update(
                tracks,
                track -> track.cohort() != null && track.cohort().number() == event.cohort(),
                track -> track.interrupted(event.held()));
        return next;
    }

    ArmState closed(PopulationClosed event) {
        ArmState next = onTrack(event.population(), Track::afresh);
        Map<String, String> closed = new HashMap<>(closedPopulations);
        closed.put(event.population(), event.dose());
        next.closedPopulations = Map.copyOf(closed);
        return next;
    }

    ArmState with(Condition condition) {
        ArmState next = copy();
        next.conditions =
                Stream.concat(conditions.stream(), Stream.of(condition)).collect(Collectors.toUnmodifiableSet());
        return next;
    }

    ArmState decided(long seq, LocalDate date, LocalDate today, CommitteeDecided event) {
        Track track = tracks.stream()
                .filter(each -> each.gist(event.recommendation()).isPresent())
                .findFirst()
                .orElseThrow();
        ArmState next = copy();
        switch (event.decision()) {
            case APPROVE, OVERRULE -> next = mandated(track, seq, date, today, event);
            case PAUSE -> next = with(Condition.PAUSED);
            case STOP -> next = with(Condition.STOPPED);
            case CAP_PACE -> next.pace = event.pace();
            case RESUME -> {
                next = mandated(track, seq, date, today, event);
                next.clear(Condition.PAUSED, Condition.HELD);
                next.safetyWaived = Stream.concat(safetyWaived.stream(), event.waives().stream())
                        .collect(Collectors.toUnmodifiableSet());
            }
            case REOPEN -> next = reopened(event);
            case CONFIRM_FINAL_DOSE -> next = onTrack(track.population(), each -> each.confirmed(seq, date, event));
        }
        return next;
    }

    private ArmState mandated(Track track, long seq, LocalDate date, LocalDate today, CommitteeDecided event) {
        String dose = event.dose();
        if (dose == null) {
            return copy();
        }
        Cohort cohort = track.cohort();
        boolean waiting =
                (track.cohortHeld() || event.decision() == CommitteeDecided.Kind.RESUME) && places(track, today) > 0;
        boolean below = cohort != null && isBelow(dose, cohort.dose(), track.recommendation());
        Mandate mandate =
                new Mandate(seq, event.recommendation(), date, dose, event.decision() != CommitteeDecided.Kind.APPROVE);
        return onTrack(track.population(), each -> each.mandated(mandate, waiting, below));
    }

    private ArmState reopened(CommitteeDecided event) {
        ArmState next = copy();
        next.tracks = tracks.stream()
                .map(track -> recruitmentEnded() || track.covers(event.population()) ? track.afresh() : track)
                .toList();
        next.clear(Condition.COMPLETED, Condition.STOPPED);
        Map<String, String> closed = new HashMap<>(closedPopulations);
        closed.remove(event.population());
        next.closedPopulations = Map.copyOf(closed);
        next.completionWaived = Set.copyOf(event.waives());

        return next;
    }

    private void clear(Condition... cleared) {
        conditions = conditions.stream()
                .filter(condition -> !List.of(cleared).contains(condition))
                .collect(Collectors.toUnmodifiableSet());
    }

    private boolean countsAsDlt(Patient patient) {
        return patient.evaluable() && patient.hasDlt(design.followUp());
    }

    private List<Track> tracksFor(ArmDesign version) {
        List<@Nullable String> keys = version.populationOrder() == ArmDesign.PopulationOrder.CONCURRENT
                        && !version.populations().isEmpty()
                ? version.populations().stream().map(Population::id).toList()
                : Collections.singletonList(null);
        return keys.stream()
                .map(key -> tracks.stream()
                        .filter(track -> Objects.equals(track.population(), key))
                        .findFirst()
                        .orElseGet(() -> new Track(key)))
                .toList();
    }

    private ArmState copy() {
        ArmState copy = new ArmState(design, engine);
        copy.patients = patients;
        copy.tracks = tracks;
        copy.closedPopulations = closedPopulations;
        copy.conditions = conditions;
        copy.safetyWaived = safetyWaived;
        copy.completionWaived = completionWaived;
        copy.pace = pace;

        return copy;
    }

    /** What can bar an arm's recruitment. Several may hold at once, and only the committee lifts any of them. */
    public enum Condition {
        HELD,
        PAUSED,
        COMPLETED,
        STOPPED
    }
}

package org.doseledger.engine.conduct.state;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.doseledger.engine.conduct.event.Admission;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.CohortInterrupted;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.ConcernOpened;
import org.doseledger.engine.conduct.event.DoseRecommended;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.PatientImported;
import org.doseledger.engine.conduct.event.PopulationClosed;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.ConductFeature;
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
    private Restraints restraints = Restraints.NONE;
    private Oversight oversight = Oversight.NONE;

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
        return restraints.conditions().contains(condition);
    }

    public boolean recruitmentEnded() {
        return is(Condition.COMPLETED) || is(Condition.STOPPED);
    }

    public CommitteeDecided.@Nullable Pace pace() {
        return restraints.pace();
    }

    public Oversight oversight() {
        return oversight;
    }

    /** Whether the edition that the arm is being run under has a feature. */
    public boolean has(ConductFeature feature) {
        return engine.edition().has(feature);
    }

    /** What the engine is told, for one track. */
    public ArmHistory history(Track track, LocalDate today) {
        Cohort cohort = track.cohort();
        boolean cohortEnded =
                (cohort != null && (cohort.ended() || members(cohort, today).isEmpty())) || hasStranger(track);

        return new ArmHistory(
                observations(today),
                track.population(),
                closedPopulations,
                cohortEnded,
                restraints.waived(),
                recruitmentEnded(),
                is(Condition.STOPPED) && is(Condition.HELD) && has(ConductFeature.HOLDS_LEAVE_NO_FINAL_DOSE));
    }

    /** A patient whose population was corrected brings a cohort's number along, and that cohort is not this track's to fill. */
    private boolean hasStranger(Track track) {
        Cohort cohort = track.cohort();
        int latest = cohort == null ? 0 : cohort.number();
        return track.population() != null
                && patients.stream()
                        .anyMatch(it -> track.covers(it.admission().population()) && it.cohortNumber() > latest);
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
        int size = cohortSize(cohort.dose(), today);
        if (members >= size || (members == 0 && cohort.basis() != Cohort.Basis.OVERRULED)) {
            return 0;
        }
        return Math.min(size - members, room());
    }

    /** How many patients a cohort at a dose is to have now, {@code maxPatients} aside. */
    public int cohortSize(String dose, LocalDate today) {
        return design.cohort().sizeUntilFirstDlt() == null
                ? design.cohort().size()
                : engine.cohortSize(observations(today), dose);
    }

    private List<Observation> observations(LocalDate today) {
        return patients.stream()
                .map(patient -> patient.observe(design.followUp(), today, engine.edition()))
                .toList();
    }

    /** How many more patients {@code maxPatients} allows. */
    public int room() {
        return Math.max(
                0,
                design.maxPatients()
                        - (int) patients.stream()
                                .filter(patient -> patient.evaluable()
                                        && !patient.admission().backfill())
                                .count());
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
        return patients.stream().filter(this::countsAsDlt).map(ArmState::dltKey).collect(Collectors.toSet());
    }

    private static List<String> dltKey(Patient patient) {
        return List.of(
                patient.id(),
                requireNonNull(patient.dose()),
                Objects.toString(patient.admission().population(), ""));
    }

    ArmState under(TrialDesign trial, Edition edition) {
        ArmState next = copy();
        next.engine = ArmEngine.of(trial, id(), edition);
        return next;
    }

    ArmState amended(TrialDesign trial, ArmDesign amended, LocalDate today) {
        ArmState next = copy();
        next.design = amended;
        next.engine = ArmEngine.of(trial, amended.id(), engine.edition());
        next.tracks = tracksFor(amended);
        if (!amended.stopping().equals(design.stopping())) {
            next.restraints = restraints.judgingSafetyAgain();
        }
        return next.hasNewDltSince(this) ? next.afterDlt(today) : next;
    }

    ArmState admitted(Patient patient, LocalDate today) {
        Admission admission = patient.admission();
        if (admission.backfill()) {
            ArmState next = copy();
            next.patients = Lists.plus(patients, patient);
            return next;
        }
        ArmState next = onTrack(admission.population(), track -> Overrulings.admitted(this, track, admission, today));
        List<Patient> inOrder = new ArrayList<>(patients);
        // A start that was worked out may be much later than the real one, so it puts nobody in the past.
        boolean earlier = admission instanceof PatientImported imported
                && imported.asOf() == null
                && track(admission.population()).orElseThrow().beganAfter(admission.date())
                && patient.cohortNumber() < nextCohortNumber();
        int place = (int) patients.stream()
                .takeWhile(other -> !earlier || other.cohortNumber() < patient.cohortNumber())
                .count();
        inOrder.add(place, patient);
        next.patients = Collections.unmodifiableList(inOrder);
        next.restraints = restraints.judgingCompletionAgain();
        return next;
    }

    ArmState changed(Patient was, Patient now, LocalDate today) {
        ArmState next = copy();
        next.patients = Lists.update(patients, patient -> patient.id().equals(was.id()), patient -> now);
        return countsAsDlt(now) && !(countsAsDlt(was) && dltKey(was).equals(dltKey(now))) ? next.afterDlt(today) : next;
    }

    /** A new DLT ends every waiver of a safety rule, and whatever the committee set for later cohorts. */
    private ArmState afterDlt(LocalDate today) {
        ArmState next = copy();
        next.restraints = restraints.judgingSafetyAgain();
        next.tracks = tracks.stream()
                .map(track -> Overrulings.afterDlt(this, track, today))
                .toList();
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
                track -> track.cohort() == null
                        ? event.cohort() == 0 && track.covers(event.population())
                        : track.cohort().number() == event.cohort(),
                track -> track.interrupted(event.held()));
        return next;
    }

    ArmState recommended(Entry entry, DoseRecommended event) {
        return onTrack(
                event.recommendation().population(), track -> track.recommended(entry.seq(), entry.cause(), event));
    }

    ArmState questioned(long seq, ConcernOpened concern) {
        ArmState next = concern.kind() == AlertRaised.Kind.FINAL_DOSE_OUTDATED
                ? onTrack(concern.population(), Track::unconfirmed)
                : copy();
        next.tracks = next.tracks.stream().map(Track::withoutApproval).toList();
        next.oversight = oversight.opened(seq, concern);
        return next;
    }

    ArmState closed(PopulationClosed event, LocalDate today) {
        ArmState next = onTrack(event.population(), track -> Overrulings.afterClosing(this, track, today));
        Map<String, String> closed = new HashMap<>(closedPopulations);
        closed.put(event.population(), event.dose());
        next.closedPopulations = Map.copyOf(closed);
        return next;
    }

    ArmState with(Condition condition) {
        return restrained(restraints -> restraints.with(condition));
    }

    ArmState restrained(UnaryOperator<Restraints> change) {
        ArmState next = copy();
        next.restraints = change.apply(restraints);
        return next;
    }

    ArmState overseen(UnaryOperator<Oversight> change) {
        ArmState next = copy();
        next.oversight = change.apply(oversight);
        return next;
    }

    ArmState reopened(@Nullable String population) {
        ArmState next = copy();
        next.tracks = tracks.stream()
                .map(track -> recruitmentEnded() || track.covers(population) ? track.afresh() : track)
                .toList();
        Map<String, String> closed = new HashMap<>(closedPopulations);
        closed.remove(population);
        next.closedPopulations = Map.copyOf(closed);
        return next;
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
        copy.restraints = restraints;
        copy.oversight = oversight;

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

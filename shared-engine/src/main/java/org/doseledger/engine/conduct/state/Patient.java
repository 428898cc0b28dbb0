package org.doseledger.engine.conduct.state;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.Admission;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.FactType;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.event.PatientImported;
import org.doseledger.engine.conduct.event.PatientRuledNonEvaluable;
import org.doseledger.engine.conduct.event.TreatmentEnded;
import org.doseledger.engine.conduct.event.TreatmentStarted;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.edition.ConductFeature;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.recommendation.Observation;
import org.jspecify.annotations.Nullable;

/** One patient: the facts that have not been retracted, and what they add up to. */
public final class Patient {
    private final List<Fact> facts;
    private final Admission admission;
    private final @Nullable TreatmentStarted treatment;
    private final @Nullable LocalDate start;
    private final @Nullable LocalDate left;
    private final @Nullable LocalDate lastSeen;
    private final @Nullable LocalDate firstDlt;
    private final boolean evaluable;

    /** The first fact is the admission. */
    Patient(List<Fact> facts) {
        this(facts, false);
    }

    private Patient(List<Fact> facts, boolean startsLater) {
        this.facts = List.copyOf(facts);
        admission = (Admission) facts.get(0).event();
        treatment = all(TreatmentStarted.class).findFirst().orElse(null);
        boolean startAwaited = startsLater || (admission instanceof PatientEnrolled enrolled && !enrolled.started());
        start = treatment != null ? treatment.date() : startAwaited ? null : admission.date();
        left = earliest(all(PatientFact.class).filter(fact -> fact.factType().timing() == FactType.Timing.LEAVING));
        lastSeen = all(FollowUpRecorded.class)
                .map(FollowUpRecorded::date)
                .max(Comparator.naturalOrder())
                .orElse(null);
        firstDlt = earliest(all(DltReported.class));
        evaluable = all(PatientRuledNonEvaluable.class).findAny().isEmpty() && (start != null || left == null);
    }

    public String id() {
        return admission.patient();
    }

    public Admission admission() {
        return admission;
    }

    /** The {@code seq} of the admission. */
    public long admittedAt() {
        return facts.get(0).seq();
    }

    public List<Fact> facts() {
        return facts;
    }

    /** The patient's facts of one kind, in the order recorded. */
    public <T extends PatientFact> Stream<T> all(Class<T> kind) {
        return facts.stream().map(Fact::event).filter(kind::isInstance).map(kind::cast);
    }

    public @Nullable String site() {
        return admission.site();
    }

    /** The dose really given, or to be given. Null for a control. */
    public @Nullable String dose() {
        return treatment != null && treatment.dose() != null ? treatment.dose() : admission.dose();
    }

    /** 0 for a control, and for backfill. */
    public int cohortNumber() {
        return Objects.requireNonNullElse(admission.cohort(), 0);
    }

    /** Whether the dose given is another than the one assigned. */
    public boolean misdosed() {
        return !Objects.equals(dose(), admission.dose());
    }

    /** Whether the start is no real date, but was worked out from days of follow-up. */
    public boolean startWorkedOut() {
        return treatment == null && admission instanceof PatientImported imported && imported.asOf() != null;
    }

    /** Day 0, or null while treatment has not begun. */
    public @Nullable LocalDate start() {
        return start;
    }

    /** The day of withdrawal or death. */
    public @Nullable LocalDate left() {
        return left;
    }

    /** The latest assessment without a DLT. */
    public @Nullable LocalDate lastSeen() {
        return lastSeen;
    }

    /** The onset of the first DLT, inside the window or not. */
    public @Nullable LocalDate firstDlt() {
        return firstDlt;
    }

    /** False when ruled non-evaluable, or gone without ever being treated. */
    public boolean evaluable() {
        return evaluable;
    }

    public boolean awaitsTreatment() {
        return start == null && evaluable;
    }

    /** Whether treatment was completed as planned; null until its end is reported. */
    public @Nullable Boolean completedTreatment() {
        return all(TreatmentEnded.class)
                .map(TreatmentEnded::completed)
                .findFirst()
                .orElse(null);
    }

    /** Whether the patient has a DLT that counts: one inside the window, its last day included. */
    public boolean hasDlt(FollowUp followUp) {
        return firstDlt != null && day(firstDlt) <= followUp.windowDays();
    }

    /** Days from the start of treatment to that date; 0 when there is no such date or no start. */
    public int day(@Nullable LocalDate date) {
        return start == null || date == null ? 0 : (int) Math.max(0, ChronoUnit.DAYS.between(start, date));
    }

    /** The day of a DLT that counts, or else the days of follow-up. */
    public int days(FollowUp followUp, LocalDate today) {
        if (hasDlt(followUp)) {
            return day(firstDlt);
        }
        int days = followUp.basis() == FollowUp.Basis.CALENDAR ? Math.max(day(lastSeen), day(today)) : day(lastSeen);
        return left == null ? days : Math.min(days, day(left));
    }

    /** What the model is told of a treated patient. */
    public Observation observe(FollowUp followUp, LocalDate today) {
        return observe(followUp, today, Edition.CURRENT);
    }

    /** The same, as an edition tells it. */
    public Observation observe(FollowUp followUp, LocalDate today, Edition edition) {
        Observation.Standing standing = !evaluable
                ? Observation.Standing.NON_EVALUABLE
                : left != null ? Observation.Standing.LEFT : Observation.Standing.ON_TRIAL;
        return new Observation(
                id(),
                requireNonNull(dose()),
                admission.population(),
                cohortNumber(),
                hasDlt(followUp),
                days(followUp, today),
                standing,
                misdosed() && edition.has(ConductFeature.ERRORS_ARE_MARKED) ? admission.dose() : null,
                admission.backfill());
    }

    /**
     * When the next assessment is due: after the usual interval, or sooner if the cohort's minimum or the window ends
     * first. Null when the patient is not in follow-up.
     */
    public @Nullable LocalDate nextVisitDue(ArmDesign design) {
        FollowUp followUp = design.followUp();
        int confirmed = day(lastSeen);
        if (start == null || left != null || !evaluable || hasDlt(followUp) || confirmed >= followUp.windowDays()) {
            return null;
        }
        int minimum = design.cohort().minFollowUpDays();
        int milestone = dose() != null && confirmed < minimum ? minimum : followUp.windowDays();
        return start.plusDays(Math.min(confirmed + followUp.visitEveryDays(), milestone));
    }

    /** The patient with only what had happened by the end of that day; empty if admitted later. */
    public Optional<Patient> on(LocalDate date) {
        if (admission.date().isAfter(date)) {
            return Optional.empty();
        }
        return Optional.of(new Patient(
                facts.stream()
                        .filter(fact -> !fact.event().date().isAfter(date))
                        .toList(),
                start != null && start.isAfter(date)));
    }

    public Optional<Fact> fact(long seq) {
        return facts.stream().filter(fact -> fact.seq() == seq).findFirst();
    }

    Patient with(Fact fact) {
        return new Patient(Lists.plus(facts, fact));
    }

    Patient without(long seq) {
        return new Patient(facts.stream().filter(fact -> fact.seq() != seq).toList());
    }

    Patient corrected(EventCorrected correction) {
        return new Patient(Lists.update(
                facts,
                fact -> fact.seq() == correction.seq(),
                fact -> new Fact(fact.seq(), fact.author(), fact.event().corrected(correction))));
    }

    private static @Nullable LocalDate earliest(Stream<? extends PatientFact> facts) {
        return facts.map(PatientFact::date).min(Comparator.naturalOrder()).orElse(null);
    }
}

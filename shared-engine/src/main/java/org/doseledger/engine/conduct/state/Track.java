package org.doseledger.engine.conduct.state;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.Admission;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.DoseRecommended;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.recommendation.Recommendation;
import org.jspecify.annotations.Nullable;

/**
 * One line of recommendations and cohorts. An arm has one, or one for each population when they enrol side by side.
 */
public final class Track {
    private final @Nullable String population;
    private @Nullable DoseRecommended latest;
    private @Nullable Seen seen;
    private @Nullable Cohort cohort;
    private @Nullable Mandate mandate;
    private @Nullable CommitteeDecided confirmation;
    private boolean cohortHeld;
    private @Nullable Mandate voided;
    private Backfills backfills = Backfills.NONE;
    private List<Mandate> decided = List.of();

    Track(@Nullable String population) {
        this.population = population;
    }

    /** Null unless populations enrol side by side. */
    public @Nullable String population() {
        return population;
    }

    /** False only in the middle of the decision that opens the track. */
    public boolean hasRecommendation() {
        return latest != null;
    }

    public DoseRecommended latest() {
        return requireNonNull(latest);
    }

    public Recommendation recommendation() {
        return latest().recommendation();
    }

    /** The {@code seq} that a committee's decision names. */
    public long recommendationSeq() {
        return requireNonNull(seen).seq();
    }

    /** The gist of this track's recommendation {@code seq}, if it is one. */
    public Optional<Gist> gist(long seq) {
        return seen().filter(each -> each.seq() == seq).findFirst().map(Seen::gist);
    }

    /** Whether this track's recommendation {@code seq} was of a cohort that was not ready. */
    public boolean wasProvisional(long seq) {
        return seen().filter(each -> each.seq() == seq)
                .findFirst()
                .filter(Seen::provisional)
                .isPresent();
    }

    /** Whether this track's gist has changed since another track's recommendation {@code seq} was made. */
    public boolean changedSince(Track other, long seq) {
        long cause = other.seen()
                .filter(each -> each.seq() == seq)
                .findFirst()
                .orElseThrow()
                .cause();
        return seen().filter(each -> each.cause() <= cause)
                .findFirst()
                .filter(then -> then.gist().equals(Gist.of(latest())))
                .isEmpty();
    }

    /** The latest cohort. */
    public @Nullable Cohort cohort() {
        return cohort;
    }

    /** The committee's dose for the next cohort, while it stands. */
    public @Nullable Mandate mandate() {
        return mandate;
    }

    /** The committee's confirmation of the final dose. */
    public @Nullable CommitteeDecided confirmation() {
        return confirmation;
    }

    /** The final dose by the design's rule, as the committee saw it when it confirmed one. */
    public @Nullable String finalDoseAtConfirmation() {
        return confirmation == null
                ? null
                : gist(confirmation.recommendation()).orElseThrow().finalDose();
    }

    /** Whether enrolment waits for the committee, because a cohort was interrupted. */
    public boolean cohortHeld() {
        return cohortHeld;
    }

    /** An overruling that a DLT voided before its cohort was full. It is the ceiling until the committee decides. */
    public @Nullable Mandate voided() {
        return voided;
    }

    /** The dose of the overruling that stands: for the next cohort, or else for the latest. */
    public @Nullable String overruledTo() {
        if (mandate != null) {
            return mandate.overruling() ? mandate.dose() : null;
        }
        return cohort != null && cohort.basis() == Cohort.Basis.OVERRULED && !cohort.ended() ? cohort.dose() : null;
    }

    /** The dose of an overruling that a DLT has voided, until the committee decides again or a later cohort begins. */
    public @Nullable String voidedAt() {
        if (voided != null) {
            return voided.dose();
        }
        return mandate == null && cohort != null && cohort.basis() == Cohort.Basis.VOIDED && !cohort.ended()
                ? cohort.dose()
                : null;
    }

    public Backfills backfills() {
        return backfills;
    }

    /** Every dose that the committee has decided on, oldest first. */
    public List<Mandate> decided() {
        return decided;
    }

    public boolean covers(@Nullable String patientPopulation) {
        return population == null || population.equals(patientPopulation);
    }

    /** Whether the latest cohort began after that day. */
    public boolean beganAfter(LocalDate date) {
        return cohort != null && cohort.began().isAfter(date);
    }

    Track recommended(long seq, long cause, DoseRecommended event) {
        Track next = copy();
        Gist gist = Gist.of(event);
        next.latest = event;
        next.seen = new Seen(
                seq,
                cause,
                seen != null && seen.gist().equals(gist) ? seen.gist() : gist,
                event.recommendation().provisional(),
                seen);
        Recommendation now = event.recommendation();
        next.backfills = backfills.under(now);
        boolean settled = !now.provisional() || now.dose() == null;
        if (mandate != null
                && !mandate.overruling()
                && settled
                && !mandate.dose().equals(now.dose())) {
            next.mandate = null;
        }
        return next;
    }

    Track admitted(Admission admission) {
        int number = requireNonNull(admission.cohort());
        if (cohort != null && cohort.number() >= number) {
            return this;
        }
        Track next = copy();
        String dose = requireNonNull(admission.dose());
        boolean overruled = mandate != null && mandate.overruling();
        next.cohort = admission instanceof PatientEnrolled enrolled
                ? new Cohort(
                        number,
                        admission.population(),
                        admission.date(),
                        dose,
                        overruled ? Cohort.Basis.OVERRULED : Cohort.Basis.RECOMMENDED,
                        enrolled.recommendation(),
                        enrolled.decision(),
                        false)
                : new Cohort(
                        number,
                        admission.population(),
                        admission.date(),
                        dose,
                        Cohort.Basis.IMPORTED,
                        null,
                        null,
                        false);
        next.mandate = overruled ? null : mandate;
        next.cohortHeld = false;
        return next;
    }

    /**
     * The committee's dose is for the next cohort, unless the latest one is waiting for it. That one then goes on, if
     * the dose is its own, or else ends. A dose below a cohort's always ends it.
     */
    Track mandated(Mandate given, boolean cohortWaiting, boolean belowCohort) {
        Track next = noted(given);
        next.mandate = given;
        next.cohortHeld = false;
        next.voided = null;
        if (cohort != null && cohortWaiting && cohort.dose().equals(given.dose())) {
            next.cohort = cohort.under(given);
            next.mandate = given.overruling() ? null : given;
        } else if (cohort != null && (cohortWaiting || belowCohort)) {
            next.cohort = cohort.end();
        }
        return next;
    }

    Track confirmed(long seq, LocalDate date, CommitteeDecided event) {
        String dose = event.dose();
        Track next = dose == null ? copy() : noted(new Mandate(seq, event.recommendation(), date, dose, false));
        next.confirmation = event;
        return next;
    }

    private Track noted(Mandate given) {
        Track next = copy();
        next.decided = Lists.plus(decided, given);
        return next;
    }

    Track afterDlt() {
        Track next = copy();
        next.cohort = cohort == null ? null : cohort.afterDlt();
        next.mandate = mandate != null && mandate.overruling() ? null : mandate;
        return next;
    }

    /** The overruling behind the latest cohort's dose, whether or not it is void by now. */
    @Nullable
    Mandate overrulingOfCohort() {
        Long decision = cohort == null ? null : cohort.decision();
        return decided.stream()
                .filter(each -> each.overruling() && Objects.equals(each.decision(), decision))
                .findFirst()
                .orElse(null);
    }

    /** Puts an overruling back, or with null leaves none standing. */
    Track under(@Nullable Mandate standing) {
        Track next = copy();
        next.mandate = standing;
        return next;
    }

    /** The latest cohort turns out to be the one that the overruling was for. */
    Track joining(Mandate overruling) {
        Track next = under(null);
        next.cohort = requireNonNull(cohort).under(overruling);
        return next;
    }

    Track with(Backfills changed) {
        Track next = copy();
        next.backfills = changed;
        return next;
    }

    Track cappedBy(@Nullable Mandate overruling) {
        Track next = copy();
        next.voided = overruling;
        return next;
    }

    /** Once recruitment has ended, no cohort is left to decide on, and a decision on what follows lifts what waited for one. */
    Track settled() {
        Track next = cappedBy(null);
        next.cohortHeld = false;
        next.cohort = cohort == null || cohort.basis() != Cohort.Basis.VOIDED ? cohort : cohort.end();
        return next;
    }

    Track withoutApproval() {
        return mandate == null || mandate.overruling() ? this : under(null);
    }

    /** An import can close a population after the final dose was confirmed. Only a concern takes that confirmation away. */
    Track stillConfirmedAs(Track earlier) {
        Track next = copy();
        next.confirmation = earlier.confirmation;
        return next;
    }

    Track unconfirmed() {
        Track next = copy();
        next.confirmation = null;
        return next;
    }

    Track interrupted(boolean held) {
        Track next = copy();
        next.cohortHeld = held;
        next.cohort = held ? cohort : requireNonNull(cohort).end();
        return next;
    }

    /** Nothing that was decided for one population, or before recruitment ended, carries over. */
    Track afresh() {
        Track next = copy();
        next.cohort = cohort == null ? null : cohort.end();
        next.mandate = null;
        next.confirmation = null;
        next.cohortHeld = false;
        next.backfills = Backfills.NONE;
        return next;
    }

    private Stream<Seen> seen() {
        return Stream.iterate(seen, Objects::nonNull, Seen::earlier);
    }

    private Track copy() {
        Track copy = new Track(population);
        copy.latest = latest;
        copy.seen = seen;
        copy.cohort = cohort;
        copy.mandate = mandate;
        copy.confirmation = confirmation;
        copy.cohortHeld = cohortHeld;
        copy.decided = decided;
        copy.voided = voided;
        copy.backfills = backfills;
        return copy;
    }

    /** A linked list, newest first, so that adding a recommendation copies none of the earlier ones. */
    private record Seen(
            long seq,
            long cause,
            Gist gist,
            boolean provisional,
            @Nullable Seen earlier) {}
}

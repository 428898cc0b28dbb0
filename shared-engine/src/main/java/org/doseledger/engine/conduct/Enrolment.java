package org.doseledger.engine.conduct;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.Randomisations;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.Control;
import org.jspecify.annotations.Nullable;

/** Gives a new patient an arm and a dose. Every check comes before the draw, so a refusal reveals no allocation. */
final class Enrolment {
    /** Bounds an arm whose places keep being freed, and the controls. */
    private static final int MAX_PATIENTS_IN_TRIAL = 10_000;

    private final Draft draft;
    private final TrialState trial;
    private final PatientEnrolled.Submission asked;

    private Enrolment(Draft draft, PatientEnrolled.Submission asked) {
        this.draft = draft;
        this.asked = asked;
        trial = draft.state();
    }

    static void accept(Draft draft, PatientEnrolled.Submission asked) {
        draft.refuseFuture(asked.date());
        requireNew(draft.state(), asked.patient());
        if (asked.site() != null && !draft.reaches(asked.site())) {
            throw Refusal.forbidden(
                    "You may enrol only at site " + draft.actor().site() + ".");
        }
        draft.accept(new Enrolment(draft, asked).allocate());
    }

    /** Ids that differ only in case are far more likely one patient typed twice than two patients. */
    static void requireNew(TrialState trial, String id) {
        trial.patients()
                .filter(patient -> patient.id().equalsIgnoreCase(id))
                .findFirst()
                .ifPresent(patient -> {
                    throw Refusal.conflict("duplicate-patient", "Patient " + patient.id() + " is already enrolled.");
                });
        if (trial.randomisations().includes(id)) {
            throw Refusal.conflict(
                    "already-randomised",
                    "Patient " + id + " has already been randomised, and nobody is randomised twice.");
        }
        if (trial.controls().size()
                        + trial.arms().stream()
                                .mapToInt(arm -> arm.patients().size())
                                .sum()
                >= MAX_PATIENTS_IN_TRIAL) {
            throw Refusal.conflict(
                    "too-many-patients", "A trial may hold at most " + MAX_PATIENTS_IN_TRIAL + " patients.");
        }
    }

    private PatientEnrolled allocate() {
        Control control = trial.design().control();
        String named = namedArm();
        if (control != null && control.id().equals(named)) {
            return byName(control);
        }
        List<Offer.Barrier> barriers = new ArrayList<>();
        for (ArmState arm : candidates(named)) {
            Offer offer = offer(arm);
            if (offer instanceof Offer.Place place) {
                return place(arm.id(), place, control);
            }
            barriers.add((Offer.Barrier) offer);
        }
        throw Refusal.conflict(
                barriers.size() == 1 ? barriers.get(0).cause().code() : "no-arm-open",
                barriers.stream().map(Offer.Barrier::message).collect(Collectors.joining(" ")));
    }

    /** The recommendation on record is an older engine's, and nobody starts on one that the new engine would not give. */
    private Offer offer(ArmState arm) {
        Offer offer = asked.backfill()
                ? BackfillOffers.of(trial, arm, asked.population(), asked.date())
                : Offers.of(trial, arm, asked.population(), asked.date());
        if (offer instanceof Offer.Place
                && draft.upgraded()
                && EngineChange.of(arm, trial.today()).isPresent()) {
            return new Offer.Barrier(
                    Offer.Cause.AWAITING_COMMITTEE,
                    "Arm " + arm.id() + " waits for the committee: a new engine changes its recommendation.",
                    null);
        }
        return offer;
    }

    /** A replacement goes where the place was freed. */
    private @Nullable String namedArm() {
        String id = asked.replaces();
        if (id == null) {
            return asked.arm();
        }
        Patient replaced = Reports.patient(draft, id);
        String arm = replaced.admission().arm();
        if (trial.arm(arm).map(its -> its.holdsPlace(replaced, trial.today())).orElseGet(replaced::evaluable)) {
            throw Refusal.conflict(
                    "not-replaceable", "Patient " + id + " still holds a place, and cannot be replaced.");
        }
        if (trial.patients()
                .anyMatch(other -> other.admission() instanceof PatientEnrolled enrolled
                        && id.equals(enrolled.replaces())
                        && enrolled.arm().equals(arm))) {
            throw Refusal.conflict("not-replaceable", "Patient " + id + " has already been replaced.");
        }
        if (asked.arm() != null && !asked.arm().equals(arm)) {
            throw Refusal.conflict(
                    "not-replaceable", "Patient " + id + " was in " + arm + ", not in " + asked.arm() + ".");
        }
        return arm;
    }

    private List<ArmState> candidates(@Nullable String named) {
        asked.eligibleFor().forEach(draft::arm);
        Predicate<ArmState> eligible =
                arm -> asked.eligibleFor().isEmpty() || asked.eligibleFor().contains(arm.id());
        if (named == null) {
            return trial.arms().stream().filter(eligible).toList();
        }
        ArmState arm = draft.arm(named);
        if (!eligible.test(arm)) {
            throw Refusal.malformed(
                    "not-eligible", "Arm " + named + " is not among those that the patient is eligible for.");
        }
        return List.of(arm);
    }

    private PatientEnrolled byName(Control control) {
        if (control.ratio() != null) {
            throw Refusal.conflict(
                    "control-is-randomised", "Patients come to " + control.id() + " by randomisation only.");
        }
        if (!hasRoom(control)) {
            throw Refusal.conflict(
                    "control-full", "Control " + control.id() + " has its " + control.maxPatients() + " patients.");
        }
        return enrolled(control.id(), null, null);
    }

    private PatientEnrolled place(String arm, Offer.Place place, @Nullable Control control) {
        if (control == null || control.ratio() == null || !hasRoom(control)) {
            return enrolled(arm, place, null);
        }
        Randomisations made = trial.randomisations();
        Randomiser.Draw draw = new Randomiser.Draw(trial.id(), arm, control.ratio(), made.series(), made.count(arm));
        return draft.context().randomiser().toControl(draw)
                ? enrolled(control.id(), null, arm)
                : enrolled(arm, place, arm);
    }

    private boolean hasRoom(Control control) {
        return trial.controls().stream().filter(Patient::evaluable).count() < control.maxPatients();
    }

    private PatientEnrolled enrolled(String arm, Offer.@Nullable Place place, @Nullable String offered) {
        String site = asked.site() == null ? draft.actor().site() : asked.site();
        boolean started = Objects.requireNonNullElse(asked.started(), true);
        if (place == null) {
            return new PatientEnrolled(
                    asked.patient(),
                    asked.date(),
                    arm,
                    null,
                    null,
                    asked.population(),
                    site,
                    started,
                    asked.eligibleFor(),
                    asked.replaces(),
                    offered,
                    null,
                    null,
                    asked.backfill());
        }
        return new PatientEnrolled(
                asked.patient(),
                asked.date(),
                arm,
                place.dose(),
                asked.backfill() ? null : place.cohort(),
                place.population(),
                site,
                started,
                asked.eligibleFor(),
                asked.replaces(),
                offered,
                place.recommendation(),
                place.decision(),
                asked.backfill());
    }
}

package org.doseledger.formats.conduct;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.doseledger.engine.conduct.BackfillOffers;
import org.doseledger.engine.conduct.Offer;
import org.doseledger.engine.conduct.Offers;
import org.doseledger.engine.conduct.Permissions;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.AdverseEventReported;
import org.doseledger.engine.conduct.event.AlertAcknowledged;
import org.doseledger.engine.conduct.event.ArmsPrioritised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.DataLocked;
import org.doseledger.engine.conduct.event.DayPassed;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.engine.conduct.event.DesignAmended;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.DoseModified;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.EventRetracted;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientDied;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.PatientImported;
import org.doseledger.engine.conduct.event.PatientRuledNonEvaluable;
import org.doseledger.engine.conduct.event.PatientWithdrawn;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.TreatmentEnded;
import org.doseledger.engine.conduct.event.TreatmentStarted;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.Control;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.design.DesignFiles;

/** Draws every kind of submission from a seed: half of them what the trial needs next, the rest sensible or not. */
final class RandomRequests {
    private final Random random;
    private final double toxicity;
    private TrialState trial;
    private Request last;
    private int day;
    private int patients;

    RandomRequests(long seed) {
        random = new Random(seed);
        toxicity = random.nextDouble() * random.nextDouble();
    }

    /** Goes on from the same day, with other draws. */
    RandomRequests branch(long seed) {
        RandomRequests other = new RandomRequests(seed);
        other.day = day;
        other.patients = patients;
        other.last = last;
        return other;
    }

    /** The day on which the latest request is made. */
    int day() {
        return day;
    }

    /** Somebody with every role that the request needs. */
    Actor authorOf(Request request) {
        String name = "member " + random.nextInt(2);
        return new Actor(name, name, Permissions.rolesFor(request.getClass()), null);
    }

    Request next(TrialState state) {
        trial = state;
        day += random.nextInt(6);
        ArmState arm = any(state.arms());
        int pick = random.nextInt(100);
        last = pick < 2 && last != null
                ? last
                : pick < 52
                        ? onward(arm)
                        : pick < 62 ? decision(arm) : pick < 67 ? enrolment(arm) : pick < 90 ? fact(arm) : other(arm);
        return last;
    }

    private Request onward(ArmState arm) {
        Track track = any(arm.tracks());
        if (Offers.of(trial, arm, track.population(), today()) instanceof Offer.Barrier barrier) {
            if (barrier.cause() == Offer.Cause.AWAITING_COMMITTEE) {
                return decision(arm, CommitteeDecided.Kind.APPROVE);
            }
            if (barrier.cause() == Offer.Cause.SAFETY_HOLD || barrier.cause() == Offer.Cause.ARM_PAUSED) {
                return decision(arm, CommitteeDecided.Kind.RESUME);
            }
            return arm.patients().stream()
                    .filter(patient -> patient.awaitsTreatment() || patient.nextVisitDue(arm.design()) != null)
                    .reduce((one, other) -> one.day(one.lastSeen()) < other.day(other.lastSeen()) ? one : other)
                    .map(patient -> followUp(arm, patient))
                    .orElseGet(() -> decision(arm));
        }
        return arm.patients().isEmpty() || arm.design().cohort().minFollowUpDays() > 0 || random.nextBoolean()
                ? enrolment(arm)
                : followUp(arm, any(arm.patients()));
    }

    private Request followUp(ArmState arm, Patient patient) {
        if (patient.start() == null) {
            return new TreatmentStarted(patient.id(), today(), null, null);
        }
        int minimum = arm.design().cohort().minFollowUpDays();
        LocalDate visit = patient.start()
                .plusDays(minimum
                        + random.nextInt(1 + Math.max(1, arm.design().followUp().windowDays() - minimum) * 3 / 2));
        day = Math.max(day, (int) ChronoUnit.DAYS.between(TrialRun.DAY_ZERO, visit));
        return random.nextDouble() < toxicity
                ? new DltReported(patient.id(), patient.start().plusDays(1), null, 3)
                : new FollowUpRecorded(patient.id(), visit);
    }

    private Request enrolment(ArmState arm) {
        Control control = trial.design().control();
        return new PatientEnrolled.Submission(
                "P" + ++patients,
                random.nextInt(12) == 0 ? past() : today(),
                control != null && random.nextInt(12) == 0 ? control.id() : arm.id(),
                any(arm.tracks()).population(),
                any(List.of("North", "NORTH", "South")),
                random.nextInt(6) > 0,
                List.of(),
                random.nextInt(20) == 0 ? "P" + (1 + random.nextInt(patients)) : null,
                random.nextInt(arm.design().backfill() == null ? 30 : 4) == 0);
    }

    private Request fact(ArmState arm) {
        List<Patient> all = trial.patients().toList();
        if (all.isEmpty()) {
            return enrolment(arm);
        }
        if (random.nextInt(60) == 0) {
            return new DltReported("Nobody", today(), null, null);
        }
        Patient patient = any(all);
        String id = patient.id();
        long seq = any(patient.facts()).seq();
        LocalDate date = random.nextInt(8) == 0 ? past() : within(patient);
        return switch (random.nextInt(22)) {
            case 0, 1, 2, 3 -> new DltReported(id, date, "Fièvre \"haute\"", random.nextInt(8) == 0 ? 5 : 3);
            case 4, 5 ->
                new TreatmentStarted(
                        id,
                        random.nextBoolean() ? date : patient.admission().date(),
                        random.nextBoolean() ? dose(arm) : null,
                        "Error");
            case 6, 7 -> new PatientWithdrawn(id, date, null);
            case 8 -> new PatientDied(id, date, null, random.nextBoolean() ? null : random.nextBoolean());
            case 9 -> new PatientRuledNonEvaluable(id, date, "Missed doses");
            case 10 -> new TreatmentEnded(id, date, random.nextBoolean());
            case 11 ->
                new AdverseEventReported(
                        id, date, "Rash", 1 + random.nextInt(5), random.nextBoolean(), null, random.nextBoolean());
            case 12 -> new DoseModified(id, date, any(List.of(DoseModified.Change.values())), "Rash");
            case 13, 14, 15 -> new EventRetracted(seq, "In error");
            case 16, 17, 18 -> EventCorrected.ofDate(seq, date, "Typo");
            case 19 -> new EventCorrected(seq, "Typo", null, dose(arm), null, null, null, null);
            case 20 ->
                new EventCorrected(
                        patient.admittedAt(), "Typo", null, null, "South", null, null, null, population(arm));
            default -> new FollowUpRecorded(id, date);
        };
    }

    private Request other(ArmState arm) {
        String alert =
                trial.alerts().isEmpty() ? "none" : any(trial.alerts()).event().id();
        return switch (random.nextInt(14)) {
            case 0, 1, 2 -> amendment(arm);
            case 3, 4, 5, 6 -> imported(arm);
            case 7 -> new ArmsPrioritised(List.of(arm.id()), "Supply");
            case 8 -> new ContactsSet(List.of("committee@example.org"), List.of(), List.of(), null, null, null);
            case 9 -> new AlertAcknowledged(alert, "Seen");
            case 10 -> new DeliveryReported(alert, DeliveryReported.Status.SENT, "committee@example.org", null);
            case 11 -> new DataLocked("Meeting", trial.seq());
            default -> new DayPassed(today());
        };
    }

    private Request imported(ArmState arm) {
        List<Request> changes = new ArrayList<>();
        if (random.nextBoolean()) {
            LocalDate start = random.nextBoolean() ? past() : today();
            changes.add(new PatientImported.Submission(
                    "I" + ++patients, start, arm.id(), dose(arm), population(arm), null));
            changes.add(
                    random.nextInt(3) == 0
                            ? new DltReported("I" + patients, start, null, null)
                            : new FollowUpRecorded("I" + patients, today()));
        }
        if (changes.isEmpty() || random.nextBoolean()) {
            changes.add(fact(arm));
        }
        return new DataImported.Submission("f.csv", "0".repeat(64), trial.seq(), changes);
    }

    private Request amendment(ArmState arm) {
        ObjectNode design = DesignFiles.toJson(trial.design());
        ObjectNode own =
                (ObjectNode) design.path("arms").get(trial.design().arms().indexOf(arm.design()));
        switch (random.nextInt(8)) {
            case 0 -> own.put("target", (20 + random.nextInt(14)) / 100.0);
            case 1 -> own.put("startDose", dose(arm));
            case 2 -> own.remove("restrictions");
            case 3 ->
                ((ObjectNode) own.path("doses")
                                .get(random.nextInt(own.path("doses").size())))
                        .put("label", day + " mg");
            case 4 ->
                own.withObject("followUp")
                        .put("windowDays", arm.design().followUp().windowDays() + random.nextInt(21) - 10);
            case 5 -> design.put("approval", random.nextBoolean() ? "automatic" : "committee");
            case 6 -> own.withObject("cohort").put("size", 1 + random.nextInt(3));
            default -> own.put("maxPatients", 2 + random.nextInt(12));
        }
        try {
            return new DesignAmended(DesignFiles.fromJson(design), "Amended");
        } catch (InvalidInput unsound) {
            return fact(arm);
        }
    }

    private Request decision(ArmState arm) {
        return decision(
                arm,
                random.nextInt(3) == 0 ? CommitteeDecided.Kind.OVERRULE : any(List.of(CommitteeDecided.Kind.values())));
    }

    private Request decision(ArmState arm, CommitteeDecided.Kind kind) {
        Track track = any(arm.tracks());
        boolean opens = kind == CommitteeDecided.Kind.OPEN_BACKFILL;
        String dose =
                opens ? BackfillOffers.cleared(arm, track).stream().findFirst().orElse(dose(arm)) : dose(arm);
        return new CommitteeDecided.Submission(
                arm.id(),
                kind,
                track.recommendationSeq(),
                kind.namesDose() && kind != CommitteeDecided.Kind.APPROVE ? dose : null,
                kind == CommitteeDecided.Kind.REOPEN && random.nextBoolean() ? population(arm) : null,
                kind == CommitteeDecided.Kind.CAP_PACE ? new CommitteeDecided.Pace(2, 20) : null,
                "Minuted",
                List.of(),
                List.of(),
                opens ? 2 : null);
    }

    private LocalDate within(Patient patient) {
        LocalDate date = patient.admission()
                .date()
                .plusDays(
                        random.nextInt(1 + trial.followedAs(patient).followUp().windowDays() * 5 / 4));
        return date.isAfter(today()) ? today() : date;
    }

    private LocalDate today() {
        return TrialRun.date(day);
    }

    private LocalDate past() {
        return today().minusDays(random.nextInt(random.nextBoolean() ? 30 : 400));
    }

    private String dose(ArmState arm) {
        return any(arm.design().doseIds());
    }

    private String population(ArmState arm) {
        return arm.design().populations().isEmpty()
                ? null
                : any(arm.design().populations()).id();
    }

    private <T> T any(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}

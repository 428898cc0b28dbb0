package org.doseledger.engine.conduct.state;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.Admission;
import org.doseledger.engine.conduct.event.AlertAcknowledged;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.ArmCompleted;
import org.doseledger.engine.conduct.event.ArmHeld;
import org.doseledger.engine.conduct.event.ArmsPrioritised;
import org.doseledger.engine.conduct.event.CohortInterrupted;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.DayPassed;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.engine.conduct.event.DesignAmended;
import org.doseledger.engine.conduct.event.DltReportRefused;
import org.doseledger.engine.conduct.event.DoseRecommended;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.EventRetracted;
import org.doseledger.engine.conduct.event.FollowUpOverdue;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.PatientReport;
import org.doseledger.engine.conduct.event.PopulationClosed;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Control;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.Edition;
import org.jspecify.annotations.Nullable;

/** A whole trial, as it stands after some event. */
public final class TrialState {
    private static final TrialState EMPTY = new TrialState();

    private Edition edition = Edition.V1_0;
    private long seq;
    private long movedAt;
    private boolean madeUp;
    private List<TrialDesign> designs = List.of();
    private LocalDate today = LocalDate.EPOCH;
    private List<ArmState> arms = List.of();
    private List<String> prioritised = List.of();
    private List<Patient> controls = List.of();
    private Randomisations randomisations = new Randomisations(1, List.of(), Map.of());
    private List<Alert> alerts = List.of();
    private Set<FollowUpOverdue.Visit> overdue = Set.of();
    private @Nullable ContactsSet contacts;

    private TrialState() {}

    /** A trial that has not been opened. */
    public static TrialState empty() {
        return EMPTY;
    }

    public static TrialState replay(List<Entry> entries) {
        TrialState state = EMPTY;
        for (Entry entry : entries) {
            state = state.evolve(entry);
        }
        return state;
    }

    public boolean isOpen() {
        return seq > 0;
    }

    /** That of the latest entry. */
    public Edition edition() {
        return edition;
    }

    /**
     * The same trial, to be carried on under an edition.
     *
     * @throws IllegalStateException when a later one has already decided on it
     */
    public TrialState under(Edition next) {
        if (next == edition) {
            return this;
        }
        if (next.isBefore(edition)) {
            throw new IllegalStateException(
                    "Engine " + next.version() + " cannot follow the later engine " + edition.version());
        }
        TrialState moved = copy();
        moved.edition = next;
        moved.arms = arms.stream().map(arm -> arm.under(design(), next)).toList();
        return moved;
    }

    /** The last event. */
    public long seq() {
        return seq;
    }

    /** The last event that changed the design, a patient or a decision, as opposed to an alert or a contact. */
    public long movedAt() {
        return movedAt;
    }

    public boolean madeUp() {
        return madeUp;
    }

    public String id() {
        return design().trial();
    }

    public TrialDesign design() {
        return designs.get(designs.size() - 1);
    }

    /** Every version of the design, oldest first. */
    public List<TrialDesign> designs() {
        return designs;
    }

    public int designVersion() {
        return designs.size();
    }

    /** The latest day that the ledger has recorded as begun. */
    public LocalDate today() {
        return today;
    }

    /** The trial's own date at an instant. */
    public LocalDate dateAt(Instant instant) {
        return LocalDate.ofInstant(instant, design().timeZone());
    }

    /** In order of priority. */
    public List<ArmState> arms() {
        return Stream.concat(
                        prioritised.stream().flatMap(id -> arm(id).stream()),
                        arms.stream().filter(arm -> !prioritised.contains(arm.id())))
                .toList();
    }

    public Optional<ArmState> arm(String id) {
        return arms.stream().filter(arm -> arm.id().equals(id)).findFirst();
    }

    public List<Patient> controls() {
        return controls;
    }

    /** The treated patients, arm by arm, and then the controls. */
    public Stream<Patient> patients() {
        return Stream.concat(arms.stream().flatMap(arm -> arm.patients().stream()), controls.stream());
    }

    public Optional<Patient> patient(String id) {
        return patients().filter(patient -> patient.id().equals(id)).findFirst();
    }

    /** The patient of whom event {@code seq} is a fact that still stands. */
    public Optional<Patient> patientOf(long seq) {
        return patients().filter(patient -> patient.fact(seq).isPresent()).findFirst();
    }

    /** The arm whose window and visits apply: for a control, the one randomised against, or else the first. */
    public ArmDesign followedAs(Patient patient) {
        Admission admission = patient.admission();
        String arm = admission instanceof PatientEnrolled enrolled && enrolled.offered() != null
                ? enrolled.offered()
                : admission.arm();
        return design().arm(arm).orElse(design().arms().get(0));
    }

    public Randomisations randomisations() {
        return randomisations;
    }

    /** Oldest first. */
    public List<Alert> alerts() {
        return alerts;
    }

    public Optional<Alert> alert(String id) {
        return alerts.stream().filter(alert -> alert.event().id().equals(id)).findFirst();
    }

    public boolean wasAlerted(FollowUpOverdue.Visit visit) {
        return overdue.contains(visit);
    }

    public @Nullable ContactsSet contacts() {
        return contacts;
    }

    /**
     * The state after the next entry.
     *
     * @throws IllegalStateException when the entry cannot follow this state
     */
    public TrialState evolve(Entry entry) {
        Event event = entry.event();
        if (entry.seq() != seq + 1 || isOpen() == (event instanceof TrialOpened)) {
            throw new IllegalStateException(
                    "Event " + entry.seq() + " (" + entry.type() + ") cannot follow event " + seq);
        }
        TrialState next = under(entry.edition()).copy();
        next.seq = entry.seq();
        if (next.applyToPatients(entry) || next.applyToProtocol(entry)) {
            next.movedAt = entry.seq();
        } else if (!next.applyToArm(entry) && !next.applyToAlerts(entry)) {
            throw new IllegalStateException("No state follows from a " + entry.type() + " event");
        }
        return next;
    }

    private boolean applyToProtocol(Entry entry) {
        Event event = entry.event();
        if (event instanceof TrialOpened opened) {
            adopt(opened.design());
            madeUp = opened.madeUp();
            today = dateAt(entry.recordedAt());
        } else if (event instanceof DesignAmended amended) {
            Control.Ratio was = ratio();
            adopt(amended.design());
            if (!Objects.equals(was, ratio())) {
                randomisations = new Randomisations(designVersion(), randomisations.patients(), Map.of());
            }
        } else if (event instanceof ArmsPrioritised order) {
            prioritised = order.arms();
        } else if (event instanceof CommitteeDecided decided) {
            onArm(decided.arm(), arm -> arm.decided(seq, dateAt(entry.recordedAt()), today, decided));
        } else {
            return false;
        }
        return true;
    }

    private boolean applyToPatients(Entry entry) {
        Event event = entry.event();
        if (event instanceof Admission admission) {
            admit(new Patient(List.of(new Fact(seq, entry.actor(), admission))));
        } else if (event instanceof PatientReport report) {
            Patient patient = existing(patient(report.patient()));
            replace(patient, patient.with(new Fact(seq, entry.actor(), report)));
        } else if (event instanceof EventCorrected correction) {
            Patient patient = existing(patientOf(correction.seq()));
            replace(patient, patient.corrected(correction));
        } else if (event instanceof EventRetracted retraction) {
            retract(existing(patientOf(retraction.seq())), retraction.seq());
        } else {
            return event instanceof DataImported;
        }
        return true;
    }

    private boolean applyToArm(Entry entry) {
        Event event = entry.event();
        if (event instanceof DoseRecommended recommended) {
            onArm(
                    recommended.arm(),
                    arm -> arm.onTrack(
                            recommended.recommendation().population(),
                            track -> track.recommended(seq, entry.cause(), recommended)));
        } else if (event instanceof ArmHeld held) {
            onArm(held.arm(), arm -> arm.with(ArmState.Condition.HELD));
        } else if (event instanceof ArmCompleted completed) {
            onArm(completed.arm(), arm -> arm.with(ArmState.Condition.COMPLETED));
        } else if (event instanceof PopulationClosed closed) {
            onArm(closed.arm(), arm -> arm.closed(closed));
        } else if (event instanceof CohortInterrupted interrupted) {
            onArm(interrupted.arm(), arm -> arm.interrupted(interrupted));
        } else if (event instanceof DayPassed day) {
            today = day.date();
        } else {
            return false;
        }
        return true;
    }

    private boolean applyToAlerts(Entry entry) {
        Event event = entry.event();
        if (event instanceof AlertRaised) {
            alerts = Lists.plus(alerts, new Alert(entry, null, List.of()));
        } else if (event instanceof AlertAcknowledged acknowledged) {
            onAlert(acknowledged.alert(), alert -> new Alert(alert.raised(), entry, alert.deliveries()));
        } else if (event instanceof DeliveryReported receipt) {
            onAlert(receipt.alert(), alert -> alert.with(receipt));
        } else if (event instanceof ContactsSet set) {
            contacts = set;
        } else if (event instanceof FollowUpOverdue late) {
            overdue = Stream.concat(overdue.stream(), late.visits().stream()).collect(Collectors.toUnmodifiableSet());
        } else {
            return event instanceof DltReportRefused;
        }
        return true;
    }

    private void adopt(TrialDesign design) {
        designs = Lists.plus(designs, design);
        arms = design.arms().stream()
                .map(each -> arm(each.id())
                        .map(arm -> arm.amended(design, each))
                        .orElseGet(() -> ArmState.open(design, each, edition)))
                .toList();
    }

    private void admit(Patient patient) {
        if (patient.dose() == null) {
            controls = Lists.plus(controls, patient);
        } else {
            onArm(patient.admission().arm(), arm -> arm.admitted(patient));
        }
        if (patient.admission() instanceof PatientEnrolled enrolled && enrolled.offered() != null) {
            randomisations = randomisations.with(patient.id(), enrolled.offered());
        }
    }

    private void replace(Patient was, Patient now) {
        if (was.admission().dose() == null) {
            controls = Lists.update(controls, control -> control.id().equals(was.id()), control -> now);
        } else {
            onArm(was.admission().arm(), arm -> arm.changed(was, now));
        }
    }

    private void retract(Patient patient, long retracted) {
        if (retracted != patient.admittedAt()) {
            replace(patient, patient.without(retracted));
        } else if (patient.admission().dose() == null) {
            controls = controls.stream()
                    .filter(control -> !control.id().equals(patient.id()))
                    .toList();
        } else {
            onArm(patient.admission().arm(), arm -> arm.without(patient));
        }
    }

    private Control.@Nullable Ratio ratio() {
        Control control = design().control();
        return control == null ? null : control.ratio();
    }

    private Patient existing(Optional<Patient> patient) {
        return patient.orElseThrow(
                () -> new IllegalStateException("Event " + seq + " concerns no patient of the trial"));
    }

    private void onArm(String id, UnaryOperator<ArmState> change) {
        arms = Lists.update(arms, arm -> arm.id().equals(id), change);
    }

    private void onAlert(String id, UnaryOperator<Alert> change) {
        alerts = Lists.update(alerts, alert -> alert.event().id().equals(id), change);
    }

    private TrialState copy() {
        TrialState copy = new TrialState();
        copy.edition = edition;
        copy.seq = seq;
        copy.movedAt = movedAt;
        copy.madeUp = madeUp;
        copy.designs = designs;
        copy.today = today;
        copy.arms = arms;
        copy.prioritised = prioritised;
        copy.controls = controls;
        copy.randomisations = randomisations;
        copy.alerts = alerts;
        copy.overdue = overdue;
        copy.contacts = contacts;
        return copy;
    }
}

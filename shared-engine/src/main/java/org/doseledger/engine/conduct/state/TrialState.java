package org.doseledger.engine.conduct.state;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.Admission;
import org.doseledger.engine.conduct.event.AlertAcknowledged;
import org.doseledger.engine.conduct.event.ArmEvent;
import org.doseledger.engine.conduct.event.ArmsPrioritised;
import org.doseledger.engine.conduct.event.CohortInterrupted;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.ConcernOpened;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.DayPassed;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.engine.conduct.event.DesignAmended;
import org.doseledger.engine.conduct.event.DoseRecommended;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.EventRetracted;
import org.doseledger.engine.conduct.event.FollowUpOverdue;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.event.PopulationClosed;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Control;
import org.doseledger.engine.design.Dose;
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
    private List<Long> adoptedAt = List.of();
    private LocalDate today = LocalDate.EPOCH;
    private List<ArmState> arms = List.of();
    private List<String> prioritised = List.of();
    private List<Patient> controls = List.of();
    private Randomisations randomisations = new Randomisations(1, List.of(), Map.of());
    private AlertLog log = AlertLog.EMPTY;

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

    /** A patient's dose with the label that it had when it was given out, whatever was amended since. Empty for a control. */
    public Optional<Dose> doseOf(Patient patient) {
        long earlier = adoptedAt.stream()
                .filter(adopted -> adopted < patient.admittedAt())
                .count();
        return designs.stream()
                .skip(earlier - 1)
                .flatMap(version -> version.arm(patient.admission().arm()).stream())
                .flatMap(arm -> arm.doses().stream())
                .filter(dose -> dose.id().equals(patient.dose()))
                .findFirst();
    }

    public Randomisations randomisations() {
        return randomisations;
    }

    /** Oldest first. */
    public List<Alert> alerts() {
        return log.alerts();
    }

    public Optional<Alert> alert(String id) {
        return alerts().stream().filter(alert -> alert.event().id().equals(id)).findFirst();
    }

    public boolean wasAlerted(FollowUpOverdue.Visit visit) {
        return log.overdue().contains(visit);
    }

    public @Nullable ContactsSet contacts() {
        return log.contacts();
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
        return next.apply(entry);
    }

    /** Changes this copy, which nobody else has yet seen. */
    private TrialState apply(Entry entry) {
        Event event = entry.event();
        return switch (event.eventType()) {
            case TRIAL_OPENED -> opened((TrialOpened) event, entry.recordedAt()).moved();
            case DESIGN_AMENDED -> amended((DesignAmended) event).moved();
            case ARMS_PRIORITISED -> {
                prioritised = ((ArmsPrioritised) event).arms();
                yield moved();
            }
            case DAY_PASSED -> {
                today = ((DayPassed) event).date();
                yield this;
            }
            case PATIENT_FACT ->
                told(new Fact(seq, entry.actor(), (PatientFact) event)).moved();
            case EVENT_CORRECTED -> corrected((EventCorrected) event).moved();
            case EVENT_RETRACTED -> retracted(((EventRetracted) event).seq()).moved();
            case DATA_IMPORTED -> moved();
            case COMMITTEE_DECIDED ->
                onArm(
                                event,
                                arm -> Decisions.apply(
                                        arm, seq, dateAt(entry.recordedAt()), today, (CommitteeDecided) event))
                        .moved();
            case DECISION_SIGNED -> onArm(event, arm -> arm.overseen(oversight -> oversight.signed(entry)));
            case CONCERN_OPENED -> onArm(event, arm -> arm.questioned(seq, (ConcernOpened) event));
            case DOSE_RECOMMENDED -> onArm(event, arm -> arm.recommended(entry, (DoseRecommended) event));
            case ARM_HELD -> onArm(event, arm -> arm.with(ArmState.Condition.HELD));
            case ARM_COMPLETED -> onArm(event, arm -> arm.with(ArmState.Condition.COMPLETED));
            case POPULATION_CLOSED -> onArm(event, arm -> arm.closed((PopulationClosed) event, today));
            case COHORT_INTERRUPTED -> onArm(event, arm -> arm.interrupted((CohortInterrupted) event));
            case ALERT_RAISED -> logged(log.raised(entry));
            case ALERT_ACKNOWLEDGED -> logged(log.acknowledged(entry, (AlertAcknowledged) event));
            case DELIVERY_REPORTED -> logged(log.delivered((DeliveryReported) event));
            case CONTACTS_SET -> logged(log.to((ContactsSet) event));
            case FOLLOW_UP_OVERDUE -> logged(log.missed((FollowUpOverdue) event));
            case DLT_REPORT_REFUSED, ENGINE_ADOPTED, DATA_LOCKED, CONTACTS_TESTED, INTAKE_STALLED -> this;
        };
    }

    private TrialState moved() {
        movedAt = seq;
        return this;
    }

    private TrialState logged(AlertLog next) {
        log = next;
        return this;
    }

    private TrialState opened(TrialOpened opened, Instant at) {
        adopt(opened.design());
        madeUp = opened.madeUp();
        today = dateAt(at);
        return this;
    }

    private TrialState amended(DesignAmended amendment) {
        Control.Ratio was = ratio();
        adopt(amendment.design());
        if (!Objects.equals(was, ratio())) {
            randomisations = new Randomisations(designVersion(), randomisations.patients(), Map.of());
        }
        return this;
    }

    private TrialState told(Fact fact) {
        if (fact.event() instanceof Admission) {
            admit(new Patient(List.of(fact)));
        } else {
            Patient patient = existing(patient(fact.event().patient()));
            replace(patient, patient.with(fact));
        }
        return this;
    }

    private TrialState corrected(EventCorrected correction) {
        Patient patient = existing(patientOf(correction.seq()));
        replace(patient, patient.corrected(correction));
        return this;
    }

    private void adopt(TrialDesign design) {
        designs = Lists.plus(designs, design);
        adoptedAt = Lists.plus(adoptedAt, seq);
        arms = design.arms().stream()
                .map(each -> arm(each.id())
                        .map(arm -> arm.amended(design, each, today))
                        .orElseGet(() -> ArmState.open(design, each, edition)))
                .toList();
    }

    private void admit(Patient patient) {
        if (patient.dose() == null) {
            controls = Lists.plus(controls, patient);
        } else {
            onArm(patient.admission().arm(), arm -> arm.admitted(patient, today));
        }
        if (patient.admission() instanceof PatientEnrolled enrolled && enrolled.offered() != null) {
            randomisations = randomisations.with(patient.id(), enrolled.offered());
        }
    }

    private void replace(Patient was, Patient now) {
        if (was.admission().dose() == null) {
            controls = Lists.update(controls, control -> control.id().equals(was.id()), control -> now);
        } else {
            onArm(was.admission().arm(), arm -> arm.changed(was, now, today));
        }
    }

    private TrialState retracted(long retracted) {
        Patient patient = existing(patientOf(retracted));
        if (retracted != patient.admittedAt()) {
            replace(patient, patient.without(retracted));
        } else if (patient.admission().dose() == null) {
            controls = controls.stream()
                    .filter(control -> !control.id().equals(patient.id()))
                    .toList();
        } else {
            onArm(patient.admission().arm(), arm -> arm.without(patient));
        }
        return this;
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

    private TrialState onArm(Event event, UnaryOperator<ArmState> change) {
        onArm(((ArmEvent) event).arm(), change);
        return this;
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
        copy.log = log;
        copy.adoptedAt = adoptedAt;
        return copy;
    }
}

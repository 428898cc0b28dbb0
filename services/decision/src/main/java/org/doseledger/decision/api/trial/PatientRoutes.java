package org.doseledger.decision.api.trial;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.security.Authenticated;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.api.Call;
import org.doseledger.decision.api.Problem;
import org.doseledger.decision.ledger.ParsedLedgers;
import org.doseledger.decision.ledger.Trials;
import org.doseledger.engine.audit.DoseStory;
import org.doseledger.engine.conduct.OverdueVisits;
import org.doseledger.engine.conduct.event.Admission;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.event.PatientImported;
import org.doseledger.engine.conduct.safeguard.DoNotStart;
import org.doseledger.engine.conduct.safeguard.Pacing;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Dose;
import org.doseledger.formats.event.EventJson;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Patients. To a caller who is tied to a site, another site's do not exist. */
@Path("/api")
@Authenticated
final class PatientRoutes {
    private final Call call;
    private final Trials trials;
    private final ParsedLedgers ledgers;
    private final Clock clock;

    PatientRoutes(Call call, Trials trials, ParsedLedgers ledgers, Clock clock) {
        this.call = call;
        this.trials = trials;
        this.ledgers = ledgers;
        this.clock = clock;
    }

    @GET
    @Path("trials/{trial}/patients")
    public Map<String, List<PatientView>> list(String trial, @RestQuery @Nullable String arm) {
        TrialState state = trials.state(call.caller(), trial, Caller.CLINICAL);
        return Map.of(
                "patients",
                state.patients()
                        .filter(patient -> call.caller().reaches(trial, patient.site()))
                        .filter(patient ->
                                arm == null || arm.equals(patient.admission().arm()))
                        .sorted(Comparator.comparingLong(Patient::admittedAt))
                        .map(patient -> PatientView.of(state, patient, clock.instant()))
                        .toList());
    }

    @GET
    @Path("trials/{trial}/patients/{patient}")
    public ObjectNode patient(String trial, String patient) {
        TrialState state = trials.state(call.caller(), trial, Caller.CLINICAL);
        Patient found = state.patient(patient)
                .filter(each -> call.caller().reaches(trial, each.site()))
                .orElseThrow(PatientRoutes::unknown);
        return EventJson.MAPPER
                .<ObjectNode>valueToTree(PatientView.of(state, found, clock.instant()))
                .putPOJO(
                        "facts",
                        found.facts().stream()
                                .map(fact -> new FactView(
                                        fact.seq(),
                                        EventTypes.of(fact.event().getClass()),
                                        fact.author().name(),
                                        fact.event()))
                                .toList());
    }

    /** The evidence behind a dose is every site's patients. */
    @GET
    @Path("trials/{trial}/patients/{patient}/dose")
    public DoseStory dose(String trial, String patient) {
        call.caller().require(trial, Caller.OVERSEERS);
        call.takeTurn();
        return ledgers.history(call.caller(), trial, Caller.OVERSEERS)
                .storyOf(patient)
                .orElseThrow(PatientRoutes::unknown);
    }

    private static Problem unknown() {
        return new Problem(404, "unknown-patient", "No such patient is enrolled.");
    }

    /** An event that still stands, with its corrections applied. */
    record FactView(long seq, String type, String actor, PatientFact data) {}

    /**
     * What a patient's events add up to.
     *
     * @param dlt whether there is one inside the window
     * @param days the day of that DLT, or else the days of follow-up
     */
    record PatientView(
            String id,
            String arm,
            @Nullable String dose,
            @Nullable Integer cohort,
            @Nullable String population,
            @Nullable String site,
            boolean imported,
            LocalDate enrolled,
            @Nullable LocalDate started,
            @Nullable LocalDate lastSeen,
            @Nullable LocalDate firstDlt,
            @Nullable LocalDate left,
            boolean dlt,
            int days,
            boolean evaluable,
            @Nullable Boolean completedTreatment,
            @Nullable LocalDate nextVisitDue,
            boolean overdue,
            @Nullable String doseLabel,
            @Nullable String assignedDose,
            @Nullable String doNotStart,
            @Nullable LocalDate earliestStart,
            boolean backfill) {
        static PatientView of(TrialState trial, Patient patient, Instant now) {
            Admission admission = patient.admission();
            ArmDesign design = trial.followedAs(patient);
            Optional<ArmState> awaited = trial.arm(admission.arm()).filter(arm -> patient.awaitsTreatment());
            return new PatientView(
                    patient.id(),
                    admission.arm(),
                    patient.dose(),
                    admission.cohort(),
                    admission.population(),
                    patient.site(),
                    admission instanceof PatientImported,
                    admission.date(),
                    patient.start(),
                    patient.lastSeen(),
                    patient.firstDlt(),
                    patient.left(),
                    patient.hasDlt(design.followUp()),
                    patient.days(design.followUp(), trial.today()),
                    patient.evaluable(),
                    patient.completedTreatment(),
                    patient.nextVisitDue(design),
                    OverdueVisits.of(trial, patient, trial.dateAt(now)).isPresent(),
                    trial.doseOf(patient).map(Dose::label).orElse(null),
                    admission.dose(),
                    awaited.flatMap(arm -> DoNotStart.of(arm, patient))
                            .map(DoNotStart::why)
                            .orElse(null),
                    awaited.flatMap(arm -> Pacing.forStart(arm, patient))
                            .map(Pacing.Wait::from)
                            .orElse(null),
                    admission.backfill());
        }
    }
}

package org.doseledger.engine.conduct;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.PatientReport;
import org.doseledger.engine.conduct.event.PatientRuledNonEvaluable;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.state.Fact;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.edition.ConductFeature;
import org.doseledger.engine.edition.Edition;

/** Which roles may submit what. An administrator's role covers nothing clinical. */
public final class Permissions {
    private Permissions() {}

    /** The roles of which an author needs one. */
    public static Set<Role> rolesFor(Class<? extends Request> type) {
        return rolesFor(type, Edition.CURRENT);
    }

    private static Set<Role> rolesFor(Class<? extends Request> type, Edition edition) {
        return switch (EventTypes.of(type)) {
            case "patient-enrolled",
                    "treatment-started",
                    "follow-up-recorded",
                    "adverse-event-reported",
                    "dose-modified",
                    "treatment-ended",
                    "patient-withdrawn",
                    "patient-died" -> EnumSet.of(Role.SITE);
            case "dlt-reported" ->
                edition.has(ConductFeature.WIDER_ROLES) ? EnumSet.of(Role.SITE, Role.COMMITTEE) : EnumSet.of(Role.SITE);
            case "event-corrected", "event-retracted" -> EnumSet.of(Role.SITE, Role.STATISTICIAN);
            case "trial-opened", "design-amended", "data-imported", "patient-imported" -> EnumSet.of(Role.STATISTICIAN);
            case "patient-ruled-non-evaluable", "data-locked" -> EnumSet.of(Role.STATISTICIAN, Role.COMMITTEE);
            case "committee-decided", "arms-prioritised", "alert-acknowledged" -> EnumSet.of(Role.COMMITTEE);
            case "contacts-set", "contacts-tested" -> EnumSet.of(Role.ADMIN);
            case "day-passed", "delivery-reported", "engine-adopted", "intake-stalled" -> EnumSet.of(Role.SYSTEM);
            default -> throw new IllegalArgumentException("No role is set for " + type);
        };
    }

    /** Refuses an author who has no role for this type of request. */
    public static void require(Actor actor, Class<? extends Request> type) {
        require(actor, type, Edition.CURRENT);
    }

    static void require(Actor actor, Class<? extends Request> type, Edition edition) {
        Set<Role> roles = rolesFor(type, edition);
        if (Collections.disjoint(roles, actor.roles())) {
            String needed = roles.stream()
                    .map(role -> role.name().toLowerCase(Locale.ROOT))
                    .collect(Collectors.joining(" or "));
            throw Refusal.forbidden("A " + EventTypes.of(type) + " submission needs the " + needed + " role.");
        }
    }

    /** A statistician may correct any fact. A site may correct its own reports, and of its own enrolments the date alone. */
    public static boolean mayCorrect(Actor actor, Patient patient, Fact fact) {
        return mayCorrect(actor, patient, fact, Edition.CURRENT);
    }

    static boolean mayCorrect(Actor actor, Patient patient, Fact fact, Edition edition) {
        if (actor.has(Role.STATISTICIAN)) {
            return true;
        }
        boolean sitesFact = fact.event() instanceof PatientEnrolled
                ? edition.has(ConductFeature.WIDER_ROLES)
                : fact.event() instanceof PatientReport && !(fact.event() instanceof PatientRuledNonEvaluable);
        boolean own =
                actor.site() == null ? actor.id().equals(fact.author().id()) : actor.reaches(patient.site(), edition);
        return actor.has(Role.SITE) && sitesFact && own;
    }

    /** A statistician may retract any fact. A site may retract its own visits, DLTs, adverse events and dose modifications. */
    public static boolean mayRetract(Actor actor, Patient patient, Fact fact) {
        return mayRetract(actor, patient, fact, Edition.CURRENT);
    }

    static boolean mayRetract(Actor actor, Patient patient, Fact fact, Edition edition) {
        boolean bySite = switch (fact.event().factType()) {
            case VISIT, DLT, ADVERSE_EVENT, DOSE_MODIFIED -> true;
            case ENROLLED, IMPORTED, STARTED, ENDED, WITHDRAWN, DIED, RULED_NON_EVALUABLE -> false;
        };
        return mayCorrect(actor, patient, fact, edition) && (bySite || actor.has(Role.STATISTICIAN));
    }
}

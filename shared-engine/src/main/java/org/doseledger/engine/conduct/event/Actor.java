package org.doseledger.engine.conduct.event;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.doseledger.engine.edition.ConductFeature;
import org.doseledger.engine.edition.Edition;
import org.jspecify.annotations.Nullable;

/**
 * The proven author of a submission.
 *
 * @param id tells this author from every other, as a name may not
 * @param roles those held in this trial
 * @param site set when the author may touch that site's patients alone
 */
public record Actor(
        String id, String name, Set<Role> roles, @Nullable String site) {
    /** The author of recommendations, alerts, the daily event and delivery receipts. */
    public static final Actor SYSTEM = new Actor("system", "DoseLedger", Set.of(Role.SYSTEM), null);

    public Actor {
        Set<Role> inOrder = EnumSet.noneOf(Role.class);
        inOrder.addAll(roles);
        roles = Collections.unmodifiableSet(inOrder);
    }

    public boolean has(Role role) {
        return roles.contains(role);
    }

    /** Whether a patient of that site is within this author's reach. */
    public boolean reaches(@Nullable String patientSite) {
        return reaches(patientSite, Edition.CURRENT);
    }

    /** The same, as an edition judges it. */
    public boolean reaches(@Nullable String patientSite, Edition edition) {
        return site == null
                || site.equals(patientSite)
                || (edition.has(ConductFeature.LOOSE_SITE_NAMES) && Sites.same(site, patientSite));
    }
}

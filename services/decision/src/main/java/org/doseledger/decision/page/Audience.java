package org.doseledger.decision.page;

import java.util.Collections;
import java.util.Set;
import java.util.stream.Collectors;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.review.Display;
import org.doseledger.engine.conduct.event.Role;

/**
 * Who a page is for. Where the address names a trial, one of the roles must be held in that trial; elsewhere, in any.
 */
public enum Audience {
    ANYONE,
    /** Even somebody who has yet to replace the password that they were given. */
    ACCOUNT_HOLDER,
    SIGNED_IN,
    CLINICAL(Caller.CLINICAL),
    OVERSIGHT(Caller.OVERSEERS),
    REPORTERS(Role.SITE, Role.STATISTICIAN, Role.COMMITTEE),
    CORRECTORS(Role.SITE, Role.STATISTICIAN),
    LOCKERS(Role.STATISTICIAN, Role.COMMITTEE),
    SITE(Role.SITE),
    COMMITTEE(Role.COMMITTEE),
    STATISTICIAN(Role.STATISTICIAN),
    LOG_READERS(Role.ADMIN, Role.AUDITOR),
    ADMIN(Role.ADMIN),
    /** An account may have roles in any trial, so only an administrator of all of them manages accounts. */
    ADMIN_OF_ALL(Role.ADMIN);

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable, though its type does not say so.
    private final Set<Role> roles;

    Audience(Role... roles) {
        this(Set.of(roles));
    }

    Audience(Set<Role> roles) {
        this.roles = roles;
    }

    boolean admits(Set<Role> held) {
        return roles.isEmpty() || !Collections.disjoint(roles, held);
    }

    String describe() {
        return roles.stream().sorted().map(Display::code).collect(Collectors.joining(" or "));
    }
}

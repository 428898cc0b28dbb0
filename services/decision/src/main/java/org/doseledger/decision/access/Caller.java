package org.doseledger.decision.access;

import java.security.Principal;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.Permissions;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.Role;
import org.jspecify.annotations.Nullable;

/**
 * Someone who has been authenticated, by a token or by signing in. It is the principal of Quarkus's security identity.
 *
 * @param id tells this caller from every other, for ever
 */
public record Caller(String id, String name, List<Grant> grants) implements Principal {
    /** Those who see a whole trial: its events, its alerts and its export. */
    public static final Set<Role> OVERSEERS = Set.of(Role.STATISTICIAN, Role.COMMITTEE, Role.AUDITOR);

    /** Those who may see a dose: everyone but an administrator. */
    public static final Set<Role> CLINICAL = Set.of(Role.SITE, Role.STATISTICIAN, Role.COMMITTEE, Role.AUDITOR);

    public Caller {
        grants = List.copyOf(grants);
    }

    @Override
    public String getName() {
        return name;
    }

    public Set<Role> rolesIn(String trial) {
        return rolesOf(grants.stream().filter(grant -> grant.covers(trial)));
    }

    /** Whether one of the roles is held in that trial; given null, whether it is held in every trial. */
    public boolean holds(@Nullable String trial, Set<Role> anyOf) {
        return holding(trial, anyOf).findAny().isPresent();
    }

    /**
     * The same, as a demand.
     *
     * @throws Refusal naming the roles
     */
    public void require(@Nullable String trial, Set<Role> anyOf) {
        if (!holds(trial, anyOf)) {
            throw Refusal.forbidden("This needs the " + Names.of(anyOf, " or ") + " role in "
                    + (trial == null ? "every trial." : "that trial."));
        }
    }

    /** Demands the role in at least one trial, before it is known which trial a request is about. */
    public void requireSomewhere(Role role) {
        if (grants.stream().noneMatch(grant -> grant.roles().contains(role))) {
            throw Refusal.forbidden("This needs the " + Names.of(Set.of(role), "") + " role.");
        }
    }

    /** Whether the patients of a site, or of none, may be seen. Every page and route asks here. */
    public boolean reaches(String trial, @Nullable String site) {
        return holding(trial, CLINICAL).anyMatch(grant -> under(grant).reaches(site));
    }

    /**
     * The author of a request of this type. A tie to a site binds only the role that it came with.
     *
     * @throws Refusal when the caller has no role for the type
     */
    public Actor authorOf(String trial, Class<? extends Request> type) {
        Actor untied = new Actor(
                id, name, rolesOf(grants.stream().filter(grant -> grant.covers(trial) && grant.site() == null)), null);
        Set<Role> needed = Permissions.rolesFor(type);
        Actor author = Collections.disjoint(untied.roles(), needed)
                ? holding(trial, needed).findFirst().map(this::under).orElse(untied)
                : untied;
        Permissions.require(author, type);
        return author;
    }

    private Actor under(Grant grant) {
        return new Actor(id, name, grant.roles(), grant.site());
    }

    private Stream<Grant> holding(@Nullable String trial, Set<Role> anyOf) {
        return grants.stream()
                .filter(grant -> trial == null ? grant.trial() == null : grant.covers(trial))
                .filter(grant -> !Collections.disjoint(grant.roles(), anyOf));
    }

    private static Set<Role> rolesOf(Stream<Grant> grants) {
        return grants.flatMap(grant -> grant.roles().stream())
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Role.class)));
    }
}

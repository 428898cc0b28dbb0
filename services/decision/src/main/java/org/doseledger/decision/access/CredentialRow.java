package org.doseledger.decision.access;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.formats.wire.Relayed;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "credential")
class CredentialRow {
    @Id
    private String id;

    @Enumerated(EnumType.STRING)
    private Credential.Kind kind;

    private String name;
    private String roles;
    private @Nullable String trial;
    private @Nullable String site;

    private String tokenHash;

    private Instant createdAt;
    private @Nullable Instant revokedAt;

    @SuppressWarnings("UnusedVariable") // Only queries use it.
    private boolean relayed;

    CredentialRow() {}

    CredentialRow(Credential credential, String tokenHash) {
        id = credential.id();
        kind = credential.kind();
        name = credential.name();
        roles = Names.of(credential.grant().roles(), ",");
        trial = credential.grant().trial();
        site = credential.grant().site();
        this.tokenHash = tokenHash;
        createdAt = credential.createdAt();
    }

    Credential credential() {
        Set<Role> held = Arrays.stream(roles.split(","))
                .map(role -> Role.valueOf(role.toUpperCase(Locale.ROOT)))
                .collect(Collectors.toSet());
        return new Credential(id, kind, name, new Grant(held, trial, site), createdAt, revokedAt);
    }

    Relayed.Source copy() {
        return new Relayed.Source(
                Relayed.Source.FORMAT,
                id,
                name,
                List.copyOf(credential().grant().roles()),
                trial,
                site,
                tokenHash,
                createdAt,
                revokedAt);
    }

    @ApplicationScoped
    static class Rows implements PanacheRepositoryBase<CredentialRow, String> {}
}

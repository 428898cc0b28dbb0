package org.doseledger.decision.access;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.formats.wire.Relayed;

/** Sources on their way to the events topic, and back into a database that was restored. */
@ApplicationScoped
@Transactional
public class SourceCopies {
    private final CredentialRow.Rows rows;
    private final AccessLog log;

    SourceCopies(CredentialRow.Rows rows, AccessLog log) {
        this.rows = rows;
        this.log = log;
    }

    public List<Relayed.Source> unrelayed() {
        return rows.list("kind = ?1 and not relayed", Credential.Kind.SOURCE).stream()
                .map(CredentialRow::copy)
                .toList();
    }

    /** One that has been revoked meanwhile stays to be sent again. */
    public void relayed(Relayed.Source source) {
        rows.update(
                "relayed = true where id = ?1 and revokedAt is " + (source.revokedAt() == null ? "null" : "not null"),
                source.id());
    }

    public void relayAgain() {
        rows.update("relayed = false");
    }

    /** Adds a source or a revocation that the database lacks. Nothing undoes a revocation. */
    public void restore(Relayed.Source source) {
        Grant grant = new Grant(Set.copyOf(source.roles()), source.trial(), source.site());
        int changed = rows.getSession()
                .createNativeMutationQuery("""
                        insert into credential (id, kind, name, roles, trial, site, token_hash, created_at, revoked_at, relayed)
                        values (?1, 'SOURCE', ?2, ?3, ?4, ?5, ?6, ?7, ?8, true)
                        on conflict (id) do update set revoked_at = excluded.revoked_at
                        where credential.revoked_at is null and excluded.revoked_at is not null""")
                .setParameter(1, source.id())
                .setParameter(2, source.name())
                .setParameter(3, Names.of(grant.roles(), ","))
                .setParameter(4, source.trial(), String.class)
                .setParameter(5, source.site(), String.class)
                .setParameter(6, source.tokenHash())
                .setParameter(7, source.createdAt())
                .setParameter(8, source.revokedAt(), Instant.class)
                .executeUpdate();
        if (changed > 0) {
            log.append(
                    Actor.SYSTEM.id(),
                    Actor.SYSTEM.name(),
                    "source-restored",
                    source.name() + " (" + source.id() + "): "
                            + (source.revokedAt() == null ? grant.describe() : "revoked"),
                    source.trial());
        }
    }
}

package org.doseledger.decision.access;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.doseledger.decision.settings.Settings;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.rules.Words;
import org.doseledger.formats.event.Chain;
import org.jspecify.annotations.Nullable;

/** Issues, lists and revokes tokens and sources. An administrator of one trial manages only that trial's. */
@ApplicationScoped
@Transactional
public class Credentials {
    private static final Set<Role> ADMIN = Set.of(Role.ADMIN);
    private static final int LONGEST_NAME = 100;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final CredentialRow.Rows rows;
    private final AccessLog log;
    private final Settings settings;
    private final Clock clock;

    Credentials(CredentialRow.Rows rows, AccessLog log, Settings settings, Clock clock) {
        this.rows = rows;
        this.log = log;
        this.settings = settings;
        this.clock = clock;
    }

    public Credential.Issued issue(Caller admin, Credential.Kind kind, @Nullable String name, Grant grant) {
        admin.require(grant.trial(), ADMIN);
        // The id is never used again, so neither is the key that is derived from it.
        String id = word(kind) + "-" + HexFormat.of().formatHex(random(8));
        String token = "dl_" + Base64.getUrlEncoder().withoutPadding().encodeToString(random(32));
        Credential credential =
                new Credential(id, kind, Names.line(name, "name", LONGEST_NAME), grant, clock.instant(), null);
        rows.persist(new CredentialRow(credential, hash(token)));
        log.append(admin.id(), admin.name(), word(kind) + "-issued", describe(credential), grant.trial());
        return new Credential.Issued(
                credential,
                token,
                kind == Credential.Kind.SOURCE ? settings.masterKey().sourceKey(id) : null);
    }

    /** Those that the caller administers, revoked ones too, oldest first. */
    public List<Credential> list(Caller admin, Credential.Kind kind) {
        admin.requireSomewhere(Role.ADMIN);
        return rows.list("kind = ?1 order by createdAt, id", kind).stream()
                .map(CredentialRow::credential)
                .filter(credential -> admin.holds(credential.grant().trial(), ADMIN))
                .toList();
    }

    /** Takes effect at once, on every replica. False when the caller administers no such credential. */
    public boolean revoke(Caller admin, Credential.Kind kind, String id) {
        Optional<Credential> found =
                list(admin, kind).stream().filter(each -> each.id().equals(id)).findFirst();
        if (found.isPresent()
                && rows.update(
                                "revokedAt = ?1, relayed = false where id = ?2 and revokedAt is null",
                                clock.instant(),
                                id)
                        > 0) {
            log.append(
                    admin.id(),
                    admin.name(),
                    word(kind) + "-revoked",
                    describe(found.get()),
                    found.get().grant().trial());
        }
        return found.isPresent();
    }

    /** The holder of a token that has not been revoked. */
    public Optional<Caller> authenticate(String token) {
        return rows.find("tokenHash = ?1 and revokedAt is null", hash(token))
                .singleResultOptional()
                .map(row -> row.credential().caller());
    }

    /** A registered source, revoked or not. */
    public Optional<Credential> source(String id) {
        return rows.findByIdOptional(id)
                .map(CredentialRow::credential)
                .filter(credential -> credential.kind() == Credential.Kind.SOURCE);
    }

    /** A token that was stored before is left as it is, so revoking it holds. A new one is the way back in. */
    public void storeConfiguredAdministrator() {
        String token = settings.adminToken();
        if (token == null) {
            return;
        }
        String id = "token-" + HexFormat.of().formatHex(random(8));
        int stored = rows.getEntityManager()
                .createNativeQuery("""
                        insert into credential (id, kind, name, roles, token_hash, created_at)
                        values (?1, 'TOKEN', 'Administrator', 'admin', ?2, ?3) on conflict do nothing""")
                .setParameter(1, id)
                .setParameter(2, hash(token))
                .setParameter(3, clock.instant())
                .executeUpdate();
        if (stored > 0) {
            log.append(
                    Actor.SYSTEM.id(),
                    Actor.SYSTEM.name(),
                    "token-issued",
                    "Administrator (" + id + "): admin in every trial, from DOSELEDGER_ADMIN_TOKEN",
                    null);
        }
    }

    private static String describe(Credential credential) {
        return credential.name() + " (" + credential.id() + "): "
                + credential.grant().describe();
    }

    private static String word(Credential.Kind kind) {
        return Words.kebab(kind);
    }

    /** A token is too random to be guessed, so a slow hash would add nothing. */
    private static String hash(String token) {
        return Chain.sha256(token.getBytes(StandardCharsets.UTF_8));
    }

    private static byte[] random(int length) {
        byte[] bytes = new byte[length];
        RANDOM.nextBytes(bytes);
        return bytes;
    }
}

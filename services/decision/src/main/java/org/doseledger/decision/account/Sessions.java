package org.doseledger.decision.account;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Sessions are kept in the database, so that every replica knows them and ending one ends it everywhere. */
@ApplicationScoped
@Transactional
public class Sessions {
    /** Use is noted no more often than this, which spares most pages a write. */
    private static final Duration GRAIN = Duration.ofSeconds(20);

    /** How long a session that has ended can still say whose a late form is. */
    private static final Duration REMEMBERED = Duration.ofDays(7);

    private final SignInConfig config;
    private final AccountLog log;
    private final Clock clock;

    Sessions(SignInConfig config, AccountLog log, Clock clock) {
        this.config = config;
        this.log = log;
        this.clock = clock;
    }

    /** The secret is always new, so that one planted in the browser beforehand is worth nothing. */
    public BrowserSecret begin(Account account) {
        Instant now = clock.instant();
        SessionRow.delete("beganAt < ?1", now.minus(config.lifetime()).minus(REMEMBERED));
        BrowserSecret secret = BrowserSecret.random();
        SessionRow row = new SessionRow();
        row.secretHash = secret.hash();
        row.account = account.id();
        row.beganAt = now;
        row.usedAt = now;
        row.persist();
        return secret;
    }

    /**
     * Whose session it is, with the roles that they hold at this moment.
     *
     * @param used false when a page only asks for its update, which must not keep an unattended screen signed in
     */
    public Optional<Account> resume(BrowserSecret secret, boolean used) {
        Instant now = clock.instant();
        SessionRow row = SessionRow.findById(secret.hash());
        if (row == null
                || row.usedAt.plus(config.idle()).isBefore(now)
                || row.beganAt.plus(config.lifetime()).isBefore(now)) {
            return Optional.empty();
        }
        if (used && row.usedAt.plus(GRAIN).isBefore(now)) {
            SessionRow.update("usedAt = ?1 where secretHash = ?2", now, row.secretHash);
        }
        return AccountRow.<AccountRow>findByIdOptional(row.account)
                .filter(account -> !account.disabled)
                .map(AccountRow::account);
    }

    /** The id of the account whose session this is or lately was. It grants nothing. */
    public Optional<String> holder(BrowserSecret secret) {
        return SessionRow.<SessionRow>findByIdOptional(secret.hash()).map(row -> row.account);
    }

    public void end(BrowserSecret secret, Account account, String address) {
        SessionRow.delete("secretHash", secret.hash());
        log.append(account.caller(), "signed-out", account.username(), "From " + address);
    }
}

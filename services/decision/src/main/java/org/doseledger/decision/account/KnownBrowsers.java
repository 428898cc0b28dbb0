package org.doseledger.decision.account;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The browsers that each account has signed in from. Knowing one proves nothing: it only spares it others' waits. */
@ApplicationScoped
@Transactional(Transactional.TxType.REQUIRES_NEW)
public class KnownBrowsers {
    /** The longest that browsers keep a cookie. */
    public static final Duration KEPT = Duration.ofDays(400);

    private static final int MOST_FOR_EACH = 20;

    private final EntityManager database;

    KnownBrowsers(EntityManager database) {
        this.database = database;
    }

    /** Gives the mark that the browser is to keep. One that was never given out here is replaced. */
    public BrowserSecret remember(Account account, @Nullable BrowserSecret brought) {
        BrowserSecret mark = brought != null && !accounts(brought).isEmpty() ? brought : BrowserSecret.random();
        database.createNativeQuery("insert into known_browser values (?1, ?2, clock_timestamp()) "
                        + "on conflict (secret_hash, account) do update set used_at = clock_timestamp()")
                .setParameter(1, mark.hash())
                .setParameter(2, account.id())
                .executeUpdate();
        database.createNativeQuery("delete from known_browser where account = ?1 and secret_hash not in "
                        + "(select secret_hash from known_browser where account = ?1 order by used_at desc limit ?2)")
                .setParameter(1, account.id())
                .setParameter(2, MOST_FOR_EACH)
                .executeUpdate();
        return mark;
    }

    /** The usernames that have signed in from it. */
    List<?> accounts(BrowserSecret mark) {
        return database.createNativeQuery(
                        "select a.username from known_browser b join account a on a.id = b.account where b.secret_hash = ?1")
                .setParameter(1, mark.hash())
                .getResultList();
    }
}

package org.doseledger.decision.account;

import io.netty.util.NetUtil;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.doseledger.engine.rules.Words;
import org.doseledger.formats.event.Chain;

/**
 * Slows guessing, on all replicas together. Three attempts in a row are free. The wait before each further one doubles
 * from two seconds, and stops at five minutes.
 */
@ApplicationScoped
@Transactional(Transactional.TxType.REQUIRES_NEW)
class Attempts {
    private static final String READY_AT =
            "a.last_at + make_interval(secs => case when a.failures < 3 then 0 else least(300, power(2, least(a.failures, 20) - 2)) end)";

    private final EntityManager database;

    Attempts(EntityManager database) {
        this.database = database;
    }

    /** Counts an attempt as failed before it is judged, so that guesses made side by side are slowed too. */
    void begin(String target) {
        database.createNativeQuery("delete from failed_attempt where last_at < now() - interval '1 day'")
                .executeUpdate();
        int begun = database.createNativeQuery(
                        "insert into failed_attempt as a values (?1, 1, clock_timestamp()) on conflict (target) "
                                + "do update set failures = a.failures + 1, last_at = clock_timestamp() where "
                                + READY_AT + " <= clock_timestamp()")
                .setParameter(1, hash(target))
                .executeUpdate();
        if (begun == 0) {
            Number seconds = (Number) database.createNativeQuery("select ceil(extract(epoch from " + READY_AT
                            + " - clock_timestamp())) from failed_attempt a where target = ?1")
                    .setParameter(1, hash(target))
                    .getSingleResult();
            throw new Denied("Too many attempts have failed. Try again in "
                    + Words.count(Math.max(1, seconds.intValue()), "second") + ".");
        }
    }

    void succeeded(String target) {
        database.createNativeQuery("delete from failed_attempt where target = ?1")
                .setParameter(1, hash(target))
                .executeUpdate();
    }

    /** An IPv6 host has a whole /64 to choose its address from, so that counts as one. */
    static String network(String address) {
        byte[] bytes = NetUtil.createByteArrayFromIpAddressString(address);
        if (bytes == null) {
            return address;
        }
        boolean mapped = bytes.length == 16 && ByteBuffer.wrap(bytes).getLong() == 0;
        return HexFormat.of().formatHex(bytes, 0, mapped ? bytes.length : Math.min(bytes.length, 8));
    }

    /** What was typed as a username is sometimes a password. */
    private static String hash(String target) {
        return Chain.sha256(target.getBytes(StandardCharsets.UTF_8));
    }
}

package org.doseledger.decision.api;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.settings.Settings;

/** Lets each caller make so many requests a second, and two seconds' worth at once. */
@Singleton
final class RateLimit {
    private static final long BURST_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final int perSecond;

    /** For each caller, the instant until which its allowance is spent. */
    private final Cache<String, Long> spentUntil =
            Caffeine.newBuilder().expireAfterWrite(Duration.ofMinutes(1)).build();

    @Inject
    RateLimit(Settings settings) {
        this(settings.requestsPerSecond());
    }

    RateLimit(int perSecond) {
        this.perSecond = perSecond;
    }

    /** The time is in nanoseconds from any origin. */
    void admit(Caller caller, long now) {
        spentUntil.asMap().compute(caller.id(), (id, until) -> {
            long owed = until == null ? 0 : Math.max(0, until - now);
            if (owed >= BURST_NANOS) {
                throw new Problem(
                        429,
                        "too-many-requests",
                        "The limit is " + perSecond + " requests a second for each token. Nothing was sent.");
            }
            return now + owed + TimeUnit.SECONDS.toNanos(1) / perSecond;
        });
    }
}

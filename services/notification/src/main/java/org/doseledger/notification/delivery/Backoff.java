package org.doseledger.notification.delivery;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/** How long to wait after a failure: 1 s, doubling. */
final class Backoff {
    /** With the time that an attempt may take to fail, attempts stay under a minute apart. */
    private static final long SAFETY_LIMIT_SECONDS = 30;

    private static final long LIMIT_SECONDS = 300;
    private static final int MOST_DOUBLINGS = 16;

    /** So that a wrong header cannot silence a recipient for days. */
    private static final long LONGEST_PAUSE_SECONDS = 3600;

    private Backoff() {}

    /** What a Retry-After header asks for, in seconds or as a date. Empty when it cannot be read, or has passed. */
    static Optional<Duration> askedFor(String retryAfter, Instant now) {
        String value = retryAfter.strip();
        long seconds;
        try {
            seconds = value.matches("[0-9]+")
                    ? (long) Double.parseDouble(value)
                    : ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME)
                                    .toEpochSecond()
                            - now.getEpochSecond();
        } catch (DateTimeParseException unreadable) {
            return Optional.empty();
        }
        return seconds <= 0
                ? Optional.empty()
                : Optional.of(Duration.ofSeconds(Math.min(seconds, LONGEST_PAUSE_SECONDS)));
    }

    static Duration after(int failures, boolean safety) {
        long seconds = 1L << Math.min(failures - 1, MOST_DOUBLINGS);
        return Duration.ofSeconds(Math.min(seconds, safety ? SAFETY_LIMIT_SECONDS : LIMIT_SECONDS));
    }
}

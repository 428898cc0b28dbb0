package org.doseledger.decision.api;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ValueRange;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads query parameters, naming the one at fault. */
public final class Query {
    private static final int DEFAULT_PAGE = 1000;
    private static final int LARGEST_PAGE = 10_000;

    private Query() {}

    public static long number(String name, @Nullable String text, long otherwise) {
        if (text == null) {
            return otherwise;
        }
        if (!text.matches("[0-9]{1,15}")) {
            throw invalid(name, "a whole number, 0 or more");
        }
        return Long.parseLong(text);
    }

    /** A larger page is cut down, since the caller must go on to the next anyway. */
    public static int limit(@Nullable String text) {
        long limit = number("limit", text, DEFAULT_PAGE);
        if (limit == 0) {
            throw invalid("limit", "1 or more");
        }
        return (int) Math.min(LARGEST_PAGE, limit);
    }

    public static boolean flag(String name, @Nullable String text) {
        if (text != null && !text.equals("true") && !text.equals("false")) {
            throw invalid(name, "true or false");
        }
        return Boolean.parseBoolean(text);
    }

    public static LocalDate date(String name, @Nullable String text) {
        try {
            return LocalDate.parse(Objects.requireNonNullElse(text, ""));
        } catch (DateTimeException e) {
            throw invalid(name, "a date written as YYYY-MM-DD");
        }
    }

    public static Instant instant(String name, String text) {
        try {
            // A plus that was not escaped arrives as a space.
            OffsetDateTime time = OffsetDateTime.parse(text.replace(' ', '+'));
            ValueRange.of(1, 9999).checkValidValue(time.getYear(), ChronoField.YEAR);
            return time.toInstant();
        } catch (DateTimeException e) {
            throw invalid(name, "an instant such as 2024-03-01T12:00:00Z");
        }
    }

    public static Problem invalid(String name, String wanted) {
        return new Problem(400, "invalid-parameter", "'" + name + "' must be " + wanted + ".");
    }
}

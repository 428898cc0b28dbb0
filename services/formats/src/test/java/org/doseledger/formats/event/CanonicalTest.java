package org.doseledger.formats.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erdtman.jcs.JsonCanonicalizer;
import org.junit.jupiter.api.Test;

/** Every hash in every ledger depends on the two agreeing, character for character. */
class CanonicalTest {
    private final Random random = new Random(8785);

    @Test
    void numbersAreWrittenAsTheReferenceLibraryWritesThem() throws IOException {
        assertAgree(List.of(
                0.0,
                -0.0,
                1e-3,
                Math.nextDown(1e-3),
                1e7,
                Math.nextDown(1e7),
                1e21,
                1e-7,
                2e-3,
                2e23,
                0.1f,
                Double.MIN_VALUE,
                Double.MAX_VALUE,
                Double.NaN,
                Double.NEGATIVE_INFINITY,
                Long.MAX_VALUE,
                Integer.MIN_VALUE,
                new BigDecimal("1.10")));
        assertAgree(IntStream.rangeClosed(-30, 30)
                .mapToObj(power -> Math.scalb(1.0, power))
                .toList());
        for (int batch = 0; batch < Integer.getInteger("canonical.batches", 100); batch++) {
            assertAgree(Stream.generate(this::number).limit(1000).toList());
        }
    }

    @Test
    void soAreDocumentsOfAnyShapeAndAnyText() throws IOException {
        for (int i = 0; i < 2000; i++) {
            assertAgree(List.of(value(4)));
        }
        assertAgree(List.of(new byte[] {1, 2, 3}));
    }

    @Test
    void soAreArraysOfNumbersAndMapsWhoseKeysSortAnotherWay() throws IOException {
        assertAgree(List.of(new double[] {1, 1e-7, 1e21}, new long[] {Long.MAX_VALUE}, new float[] {0.1f, 1e10f}));
        assertAgree(Map.of(9, "nine", 10, Map.of(100L, 1e-7, 20L, new BigInteger("1" + "0".repeat(22)))));
        assertAgree(Map.of(DayOfWeek.MONDAY, 1, DayOfWeek.FRIDAY, new byte[] {5}));
        assertAgree(new TreeMap<>(Map.of("a", 1, "b", 2)).descendingMap());
    }

    private Object value(int depth) {
        return switch (random.nextInt(depth == 0 ? 3 : 6)) {
            case 0 -> number();
            case 1 -> text();
            case 2 -> Arrays.asList(random.nextBoolean(), null);
            case 3 ->
                Stream.generate(() -> value(depth - 1)).limit(random.nextInt(4)).toList();
            default ->
                Stream.generate(this::text)
                        .limit(random.nextInt(6))
                        .distinct()
                        .collect(Collectors.toMap(name -> name, name -> value(depth - 1)));
        };
    }

    private Number number() {
        return switch (random.nextInt(6)) {
            case 0 -> Double.valueOf(Double.longBitsToDouble(random.nextLong()));
            case 1 -> Long.valueOf(random.nextLong() >> random.nextInt(64));
            case 2 -> Double.valueOf(random.nextInt(1_000_000) / Math.pow(10, random.nextInt(9)));
            case 3 -> Double.valueOf(random.nextGaussian() * Math.pow(10, random.nextInt(-5, 9)));
            case 4 -> Double.valueOf(Math.scalb((double) random.nextInt(), -random.nextInt(40)));
            default -> Double.valueOf(random.nextDouble());
        };
    }

    private String text() {
        StringBuilder text = new StringBuilder();
        for (int left = random.nextInt(6); left > 0; left--) {
            text.append((char) random.nextInt(random.nextBoolean() ? 0x80 : 0x10000));
        }
        return text.toString();
    }

    private static void assertAgree(Object value) throws IOException {
        assertThat(Chain.canonical(value))
                .isEqualTo(new JsonCanonicalizer(EventJson.MAPPER.writeValueAsString(value)).getEncodedString());
    }
}

package org.doseledger.formats.capture;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The one value that a patient has, however many rows give it. */
final class Agreed {
    private Agreed() {}

    /** The first value. Any that differs from it is a recorded mistake. */
    static <T> Optional<Stated<T>> value(
            Selector selector, List<Dataset.Row> rows, Function<Dataset.Row, Optional<Stated<T>>> reader) {
        Stated<T> first = null;
        for (Dataset.Row row : rows) {
            Stated<T> value = reader.apply(row).orElse(null);
            if (first == null) {
                first = value;
            } else if (value != null
                    && !value.value().toString().equalsIgnoreCase(first.value().toString())) {
                row.refuse(
                        selector,
                        "This differs from " + first.place() + ", and a patient has only one."
                                + " Correct it, or say in the mapping, with where, which rows to read.");
            }
        }
        return Optional.ofNullable(first);
    }
}

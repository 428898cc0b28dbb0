package org.doseledger.formats.document;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.doseledger.engine.rules.Words;
import org.doseledger.formats.text.Wording;

/**
 * One place in a document, which may be empty. Asking for a value that is missing or of the wrong kind records a
 * mistake and gives back the caller's stand-in, so that reading can go on.
 */
public final class Field {
    static final int LONGEST_TEXT = 1000;

    /** The largest whole number that every JSON reader holds exactly. */
    private static final BigDecimal LARGEST_WHOLE = BigDecimal.valueOf((1L << 53) - 1);

    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,40}(\\.\\d{0,400})?|\\.\\d{1,400})([eE][-+]?\\d{1,3})?");

    private final Document document;
    private final String place;
    private final Node node;
    private final int line;

    Field(Document document, String place, Node node, int line) {
        this.document = document;
        this.place = place;
        this.node = node;
        this.line = line;
        document.visit(place, line);
    }

    public String place() {
        return place;
    }

    public boolean isPresent() {
        return !(node instanceof Node.Empty);
    }

    public boolean isList() {
        return node instanceof Node.Sequence;
    }

    public boolean hasKeys() {
        return node instanceof Node.Mapping;
    }

    /** The same place, holding this value when it is empty. */
    public Field orElse(String written) {
        return isPresent() ? this : new Field(document, place, new Node.Scalar(line, written, false), line);
    }

    /** Reads a value that may be left out. */
    public <T> Optional<T> optional(Function<Field, T> reader) {
        return isPresent() ? Optional.of(reader.apply(this)) : Optional.empty();
    }

    /** Records a mistake here, unless one is already recorded here or around here. */
    public void refuse(String message) {
        if (document.spoil(place)) {
            document.add(place, line, message);
        }
    }

    /** A mapping that may have these keys and no others. */
    public Keys keys(String... known) {
        return anyKeys().only(List.of(known));
    }

    public Keys anyKeys() {
        if (node instanceof Node.Mapping mapping) {
            return new Keys(document, place, line, mapping.entries());
        }
        expected("keys and values");
        return new Keys(document, place, line, List.of());
    }

    public <T> List<T> list(Function<Field, T> reader) {
        if (!(node instanceof Node.Sequence sequence)) {
            expected("a list");
            return List.of();
        }
        List<T> values = new ArrayList<>();
        for (Node item : sequence.items()) {
            values.add(reader.apply(new Field(document, place + "[" + values.size() + "]", item, item.line())));
        }
        return values;
    }

    public <T> List<T> listOrEmpty(Function<Field, T> reader) {
        return isPresent() ? list(reader) : List.of();
    }

    /** Text as it was written, so that a bare {@code 1.0} or {@code no} stays what it is. Line breaks become spaces. */
    public String text() {
        if (!(node instanceof Node.Scalar scalar)) {
            expected("text");
            return "";
        }
        if (scalar.text().length() > LONGEST_TEXT) {
            refuse("The text is too long: the limit is " + LONGEST_TEXT + " characters.");
            return "";
        }
        String text = scalar.text().strip().replaceAll("[\\t\\r\\n]+", " ");
        if (!text.codePoints().allMatch(Wording::isText)) {
            refuse("The text holds a control character.");
            return "";
        }
        return text;
    }

    public String textOr(String absent) {
        return isPresent() ? text() : absent;
    }

    public double number(double standIn) {
        Optional<Double> value = decimal("a number").map(BigDecimal::doubleValue);
        if (value.isPresent() && value.get().isInfinite()) {
            expected("a finite number");
            return standIn;
        }
        return value.orElse(standIn);
    }

    public int integer(int standIn) {
        return (int) whole(BigDecimal.valueOf(Integer.MAX_VALUE), standIn);
    }

    public int integerOr(int absent) {
        return isPresent() ? integer(absent) : absent;
    }

    public long longInteger() {
        return whole(LARGEST_WHOLE, 0);
    }

    public boolean flag() {
        String word = node instanceof Node.Scalar scalar && !scalar.quoted()
                ? scalar.text().toLowerCase(Locale.ROOT)
                : "";
        if (word.equals("true") || word.equals("yes")) {
            return true;
        }
        if (word.equals("false") || word.equals("no")) {
            return false;
        }
        expected("true or false");
        return false;
    }

    /** One of some words, or empty after a mistake. */
    public Optional<String> oneOf(Collection<String> words) {
        if (!(node instanceof Node.Scalar scalar)) {
            expected("one of " + String.join(", ", words));
            return Optional.empty();
        }
        if (!words.contains(scalar.text())) {
            refuse("Unknown value " + Wording.quote(scalar.text()) + ". " + Wording.suggestion(scalar.text(), words));
            return Optional.empty();
        }
        return Optional.of(scalar.text());
    }

    /** One of an enum's constants, as {@link #spelling} writes them. */
    public <E extends Enum<E>> E choice(E standIn) {
        List<E> constants = List.of(standIn.getDeclaringClass().getEnumConstants());
        List<String> words = constants.stream().map(Field::spelling).toList();
        return oneOf(words).map(word -> constants.get(words.indexOf(word))).orElse(standIn);
    }

    public <E extends Enum<E>> E choiceOr(E absent) {
        return isPresent() ? choice(absent) : absent;
    }

    /** How files write a constant: {@code HIGHEST_TRIED} is {@code highest-tried}. */
    public static String spelling(Enum<?> constant) {
        return Words.kebab(constant);
    }

    private long whole(BigDecimal largest, long standIn) {
        BigDecimal value = decimal("a whole number").orElse(BigDecimal.valueOf(standIn));
        if (value.stripTrailingZeros().scale() > 0) {
            expected("a whole number");
            return standIn;
        }
        if (value.abs().compareTo(largest) > 0) {
            refuse("The number is too large: the limit is " + largest + ".");
            return standIn;
        }
        return value.longValue();
    }

    private Optional<BigDecimal> decimal(String kind) {
        if (node instanceof Node.Scalar scalar && NUMBER.matcher(scalar.text()).matches()) {
            if (!scalar.quoted()) {
                return Optional.of(new BigDecimal(scalar.text()));
            }
            refuse("Expected " + kind + ", but found text. Write " + Wording.printable(scalar.text())
                    + " without quotes.");
        } else {
            expected(kind);
        }
        return Optional.empty();
    }

    private void expected(String kind) {
        if (!isPresent()) {
            refuse("This is required, and missing. Expected " + kind + ".");
            return;
        }
        String found = node instanceof Node.Scalar scalar
                ? Wording.quote(scalar.text())
                : isList() ? "a list" : "keys and values";
        refuse("Expected " + kind + ", but found " + found + ".");
    }
}

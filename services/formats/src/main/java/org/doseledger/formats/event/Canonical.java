package org.doseledger.formats.event;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.erdtman.jcs.NumberToJSON;

/**
 * Writes the RFC 8785 form of a value straight from Jackson's tokens. The reference library needs JSON text, which it
 * parses again; it still writes the rare numbers, and {@code CanonicalTest} holds the two against each other.
 */
final class Canonical {
    /** Between these, Java and ECMAScript both write a number without an exponent. */
    private static final double LEAST_PLAIN = 1e-3;

    private static final double BEYOND_PLAIN = 1e7;
    private static final int USUAL_LENGTH = 2048;

    private final JsonParser tokens;
    private final StringBuilder out = new StringBuilder(USUAL_LENGTH);

    /** A member of an object, and where it lies in the output. */
    private record Member(String name, int from, int to) {}

    private Canonical(JsonParser tokens) {
        this.tokens = tokens;
    }

    static String of(Object value) throws IOException {
        try (TokenBuffer buffer = new TokenBuffer(EventJson.MAPPER, false)) {
            EventJson.MAPPER.writeValue(buffer, value);
            Canonical writer = new Canonical(buffer.asParser());
            writer.value(writer.tokens.nextToken());
            return writer.out.toString();
        }
    }

    private void value(JsonToken token) throws IOException {
        switch (token) {
            case START_OBJECT -> object();
            case START_ARRAY -> array();
            case VALUE_STRING -> string(tokens.getText());
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number();
            case VALUE_EMBEDDED_OBJECT -> out.append(EventJson.MAPPER.writeValueAsString(tokens.getEmbeddedObject()));
            default -> out.append(token.asString());
        }
    }

    /** Writes the members as they come, and then puts them in order. */
    private void object() throws IOException {
        int start = out.length();
        List<Member> members = new ArrayList<>();
        while (tokens.nextToken() != JsonToken.END_OBJECT) {
            String name = tokens.currentName();
            int from = out.length() - start;
            string(name);
            out.append(':');
            value(tokens.nextToken());
            members.add(new Member(name, from, out.length() - start));
        }
        members.sort((one, other) -> one.name().compareTo(other.name()));
        String written = out.substring(start);
        out.setLength(start);
        out.append('{');
        for (int i = 0; i < members.size(); i++) {
            if (i > 0) {
                out.append(',');
            }
            out.append(written.substring(members.get(i).from(), members.get(i).to()));
        }
        out.append('}');
    }

    private void array() throws IOException {
        out.append('[');
        int start = out.length();
        for (JsonToken token = tokens.nextToken(); token != JsonToken.END_ARRAY; token = tokens.nextToken()) {
            if (out.length() > start) {
                out.append(',');
            }
            value(token);
        }
        out.append(']');
    }

    private void number() throws IOException {
        double number = tokens.getNumberType() == JsonParser.NumberType.FLOAT
                ? Double.parseDouble(tokens.getText())
                : tokens.getDoubleValue();
        double size = Math.abs(number);
        if (size < BEYOND_PLAIN && number == (int) number) {
            out.append((int) number);
        } else if (size >= LEAST_PLAIN && size < BEYOND_PLAIN) {
            // The shortest digits that give the number back, which Java 17's own Double.toString does not always find.
            out.append(NumberOutput.toString(number, true));
        } else if (Double.isFinite(number)) {
            out.append(NumberToJSON.serializeNumber(number));
        } else {
            string(Double.toString(number));
        }
    }

    private void string(String text) {
        out.append('"');
        int plainFrom = 0;
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            if (letter < ' ' || letter == '"' || letter == '\\') {
                out.append(text, plainFrom, i).append(escaped(letter));
                plainFrom = i + 1;
            }
        }
        out.append(text.substring(plainFrom)).append('"');
    }

    private static String escaped(char letter) {
        return switch (letter) {
            case '"', '\\' -> "\\" + letter;
            case '\b' -> "\\b";
            case '\f' -> "\\f";
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default -> "\\u" + HexFormat.of().toHexDigits(letter);
        };
    }
}

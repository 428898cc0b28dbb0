package org.doseledger.formats.event;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import java.io.CharArrayWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.erdtman.jcs.NumberToJSON;

/**
 * Has Jackson write the RFC 8785 form of a value in one pass. The reference library needs JSON text, which it parses
 * again; it still writes the rare numbers, and {@code CanonicalTest} holds the two against each other.
 */
final class Canonical extends JsonGeneratorDelegate {
    private static final ObjectMapper SORTING =
            Mapping.create(builder -> builder.enable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
                    .disable(MapperFeature.SORT_CREATOR_PROPERTIES_FIRST)
                    .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
                    .enable(JsonNodeFeature.WRITE_PROPERTIES_SORTED)
                    .disable(JsonWriteFeature.WRITE_HEX_UPPER_CASE));

    /** Between these, Java and ECMAScript both write a number without an exponent. */
    private static final double LEAST_PLAIN = 1e-3;

    private static final double BEYOND_PLAIN = 1e7;

    private static final int USUAL_LENGTH = 4096;

    private boolean sorted = true;

    private Canonical(JsonGenerator out) {
        super(out, false);
    }

    static String of(Object value) throws IOException {
        CharArrayWriter text = new CharArrayWriter(USUAL_LENGTH);
        Canonical out = new Canonical(SORTING.createGenerator(text));
        try (out) {
            SORTING.writeValue(out, value);
        }
        // Jackson sorts a map by its keys, which need not be text. A tree's always are.
        return out.sorted ? text.toString() : of(EventJson.MAPPER.valueToTree(value));
    }

    @Override
    public void writeFieldName(String name) throws IOException {
        noteOrder(name);
        delegate.writeFieldName(name);
    }

    @Override
    public void writeFieldName(SerializableString name) throws IOException {
        noteOrder(name.getValue());
        delegate.writeFieldName(name);
    }

    @Override
    public void writeFieldId(long id) throws IOException {
        writeFieldName(Long.toString(id));
    }

    @Override
    public void writeNumber(double number) throws IOException {
        double size = Math.abs(number);
        if (size < BEYOND_PLAIN && number == (int) number) {
            delegate.writeNumber((int) number);
        } else if (size >= LEAST_PLAIN && size < BEYOND_PLAIN) {
            // The shortest digits that give the number back, which Java 17's own Double.toString does not always find.
            delegate.writeNumber(NumberOutput.toString(number, true));
        } else if (Double.isFinite(number)) {
            delegate.writeNumber(NumberToJSON.serializeNumber(number));
        } else {
            delegate.writeString(Double.toString(number));
        }
    }

    @Override
    public void writeNumber(float number) throws IOException {
        writeNumber(Float.toString(number));
    }

    @Override
    public void writeNumber(long number) throws IOException {
        writeNumber((double) number);
    }

    @Override
    public void writeNumber(BigInteger number) throws IOException {
        writeNumber(number.doubleValue());
    }

    @Override
    public void writeNumber(BigDecimal number) throws IOException {
        writeNumber(number.doubleValue());
    }

    @Override
    public void writeNumber(String number) throws IOException {
        writeNumber(Double.parseDouble(number));
    }

    @Override
    public void writeArray(long[] numbers, int from, int count) throws IOException {
        writeArray(Arrays.stream(numbers).asDoubleStream().toArray(), from, count);
    }

    @Override
    public void writeArray(double[] numbers, int from, int count) throws IOException {
        writeStartArray();
        for (int i = from; i < from + count; i++) {
            writeNumber(numbers[i]);
        }
        writeEndArray();
    }

    private void noteOrder(String name) {
        String before = delegate.getOutputContext().getCurrentName();
        sorted &= before == null || before.compareTo(name) < 0;
    }
}

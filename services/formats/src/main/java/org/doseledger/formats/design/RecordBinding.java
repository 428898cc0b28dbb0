package org.doseledger.formats.design;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.doseledger.engine.rules.DefaultValue;
import org.doseledger.formats.document.Field;
import org.doseledger.formats.document.Keys;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes a record whose components are its keys. A component may be an int, a double, a boolean, an enum, a
 * String, or a list of Strings or of Doubles. One that is null is left out.
 */
final class RecordBinding {
    private RecordBinding() {}

    /** The keys may also hold {@code nameKey}, which told the caller the type. */
    static <T> T read(Class<T> type, Keys keys, String nameKey) {
        List<RecordComponent> components = List.of(type.getRecordComponents());
        keys.only(Stream.concat(Stream.of(nameKey), components.stream().map(RecordComponent::getName))
                .toList());
        Object[] values = components.stream()
                .map(component -> read(component, keys.get(component.getName())))
                .toArray();
        try {
            return type.getConstructor(
                            components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new))
                    .newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(type + " must be a public record that accepts any figures", e);
        }
    }

    static void write(Object record, ObjectNode json) {
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            try {
                Object value = component.getAccessor().invoke(record);
                if (value != null) {
                    json.set(component.getName(), node(value, json));
                }
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(record.getClass() + " must be a public record", e);
            }
        }
    }

    private static JsonNode node(Object value, ObjectNode nodes) {
        if (value instanceof Integer whole) {
            return nodes.numberNode(whole);
        } else if (value instanceof Double number) {
            return nodes.numberNode(number);
        } else if (value instanceof Boolean flag) {
            return nodes.booleanNode(flag);
        } else if (value instanceof List<?> items) {
            return nodes.arrayNode()
                    .addAll(items.stream().map(item -> node(item, nodes)).toList());
        }
        return nodes.textNode(value instanceof Enum<?> constant ? Field.spelling(constant) : value.toString());
    }

    private static @Nullable Object read(RecordComponent component, Field written) {
        DefaultValue fallback = component.getAnnotation(DefaultValue.class);
        if (fallback == null || written.isPresent()) {
            return read(component.getGenericType(), written);
        }
        return fallback.value().isEmpty() ? null : read(component.getGenericType(), written.orElse(fallback.value()));
    }

    private static Object read(Type type, Field field) {
        if (type.equals(int.class)) {
            return field.integer(0);
        } else if (type.equals(double.class) || type.equals(Double.class)) {
            return field.number(Double.NaN);
        } else if (type.equals(boolean.class)) {
            return field.flag();
        } else if (type.equals(String.class)) {
            return field.text();
        } else if (type instanceof ParameterizedType list) {
            return field.list(item -> read(list.getActualTypeArguments()[0], item));
        } else if (type instanceof Class<?> choices && choices.isEnum()) {
            Object[] constants = choices.getEnumConstants();
            List<String> words = Arrays.stream(constants)
                    .map(each -> Field.spelling((Enum<?>) each))
                    .toList();
            return constants[field.oneOf(words).map(words::indexOf).orElse(0)];
        }
        throw new IllegalStateException("A design file cannot hold " + type);
    }
}

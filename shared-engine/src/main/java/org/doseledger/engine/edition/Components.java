package org.doseledger.engine.edition;

import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a record by its components, in their order. */
public final class Components {
    private static final ClassValue<List<RecordComponent>> DECLARED = new ClassValue<>() {
        @Override
        protected List<RecordComponent> computeValue(Class<?> type) {
            return List.of(type.getRecordComponents());
        }
    };

    private Components() {}

    /** Every component's value, by name. */
    public static Map<String, @Nullable Object> of(Record record) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        declared(record).forEach(component -> values.put(component.getName(), valueOf(component, record)));
        return values;
    }

    /** The same without those marked {@link Since} that are unset, so that a record's growth changes no old sentence. */
    public static Map<String, @Nullable Object> set(Record record) {
        Map<String, @Nullable Object> values = of(record);
        declared(record).stream()
                .filter(component -> component.isAnnotationPresent(Since.class)
                        && !isSet(component, values.get(component.getName())))
                .forEach(component -> values.remove(component.getName()));
        return values;
    }

    static List<RecordComponent> declared(Record record) {
        return DECLARED.get(record.getClass());
    }

    static boolean isSet(RecordComponent component, @Nullable Object value) {
        if (component.getType().isPrimitive()) {
            return value instanceof Number number ? number.doubleValue() != 0 : Objects.equals(value, true);
        }
        return value instanceof List<?> items ? !items.isEmpty() : value != null;
    }

    static @Nullable Object valueOf(RecordComponent component, Record record) {
        try {
            return component.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(record.getClass() + " must be a public record", e);
        }
    }
}

package org.doseledger.engine.edition;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds what a design, a request or an event holds that an edition had no word for. */
public final class Vocabulary {
    private Vocabulary() {}

    /** The name of the first type, field or value in it that came after that edition, by its {@link Since}. */
    public static Optional<String> unknownTo(Edition edition, Object value) {
        return edition == Edition.CURRENT ? Optional.empty() : Optional.ofNullable(find(edition, value));
    }

    private static @Nullable String find(Edition edition, @Nullable Object value) {
        if (value instanceof List<?> items) {
            for (Object item : items) {
                String found = find(edition, item);
                if (found != null) {
                    return found;
                }
            }
        } else if (value instanceof Enum<?> constant) {
            return isLater(sinceOf(constant), edition) ? constant.name() : null;
        } else if (value instanceof Record record) {
            return inRecord(edition, record);
        }
        return null;
    }

    private static @Nullable String inRecord(Edition edition, Record record) {
        if (isLater(record.getClass().getAnnotation(Since.class), edition)) {
            return record.getClass().getSimpleName();
        }
        for (RecordComponent component : Components.declared(record)) {
            Object value = Components.valueOf(component, record);
            String found = isLater(component.getAnnotation(Since.class), edition) && Components.isSet(component, value)
                    ? component.getName()
                    : find(edition, value);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private static boolean isLater(@Nullable Since since, Edition edition) {
        return since != null && edition.isBefore(since.value());
    }

    private static @Nullable Since sinceOf(Enum<?> constant) {
        try {
            return constant.getDeclaringClass().getField(constant.name()).getAnnotation(Since.class);
        } catch (NoSuchFieldException e) {
            throw new LinkageError("Every constant of an enum is a field", e);
        }
    }
}

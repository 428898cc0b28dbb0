package org.doseledger.formats.design;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Method;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.design.Rule;
import org.doseledger.engine.method.Methods;
import org.doseledger.formats.document.Field;
import org.doseledger.formats.document.Keys;
import org.jspecify.annotations.Nullable;

/** Reads and writes any method in {@link Methods}. */
final class MethodBinding {
    private static final String NAME_KEY = "name";

    private MethodBinding() {}

    /** Null for the CRM. */
    static @Nullable Method read(Field field) {
        if (!field.isPresent()) {
            return null;
        }
        if (!field.hasKeys()) {
            field.refuse("Expected keys and values, as in {name: boin}.");
        }
        Keys keys = field.anyKeys();
        List<String> names = Stream.concat(
                        Stream.of(Methods.CRM), Methods.ALL.stream().map(Methods.Entry::name))
                .toList();
        int place = keys.get(NAME_KEY).oneOf(names).map(names::indexOf).orElse(-1);
        if (place == 0) {
            keys.only(List.of(NAME_KEY));
            return null;
        }
        return place < 0
                ? new Unreadable()
                : RecordBinding.read(Methods.ALL.get(place - 1).type(), keys, NAME_KEY);
    }

    static void write(Method method, ObjectNode json) {
        RecordBinding.write(method, json.put(NAME_KEY, method.name()));
    }

    /** Holds the place of a method with an unknown name, against which nothing else can be judged. */
    record Unreadable() implements Method {
        @Override
        public String name() {
            return "";
        }

        @Override
        public boolean fitsCurve() {
            return true;
        }

        @Override
        public boolean needsFullFollowUp() {
            return false;
        }

        @Override
        public List<Rule> stopping() {
            return List.of();
        }

        @Override
        public List<String> describe(ArmDesign arm) {
            return List.of();
        }

        @Override
        public void check(ArmDesign arm, Mistakes mistakes) {}
    }
}

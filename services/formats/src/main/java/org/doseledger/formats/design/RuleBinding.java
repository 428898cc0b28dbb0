package org.doseledger.formats.design;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.design.Rule;
import org.doseledger.engine.rules.Rules;
import org.doseledger.formats.document.Field;
import org.doseledger.formats.document.Keys;

/** Reads and writes any rule in {@link Rules}, so that a new rule needs no code here. */
final class RuleBinding {
    private static final String NAME_KEY = "rule";

    private RuleBinding() {}

    static Rule read(Field field, boolean stopping) {
        Keys keys = field.anyKeys();
        Field name = keys.get(NAME_KEY);
        List<Rules.Entry> entries = stopping ? Rules.STOPPING : Rules.RESTRICTIONS;
        String written = name.text();
        if (names(stopping ? Rules.RESTRICTIONS : Rules.STOPPING).contains(written)) {
            name.refuse("The rule " + written + " belongs under " + (stopping ? "restrictions." : "stopping."));
        }
        return name.oneOf(names(entries))
                .<Rule>map(found -> RecordBinding.read(
                        entries.get(names(entries).indexOf(found)).type(), keys, NAME_KEY))
                .orElse(new Unreadable(written, stopping));
    }

    static void write(Rule rule, ObjectNode json) {
        json.put(NAME_KEY, rule.name());
        RecordBinding.write(rule, json);
    }

    private static List<String> names(List<Rules.Entry> entries) {
        return entries.stream().map(Rules.Entry::name).toList();
    }

    /** Holds the place of a rule with an unknown name, so that the mistakes of later rules keep their index. */
    private record Unreadable(String name, boolean stops) implements Rule {
        @Override
        public void check(ArmDesign arm, Mistakes mistakes) {}
    }
}

package org.doseledger.engine.conduct.concern;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.design.Dose;
import org.doseledger.engine.design.Method;
import org.doseledger.engine.design.Rule;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.Components;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/** What an amendment changes about an arm that is under way, old beside new. */
final class Amendments {
    private Amendments() {}

    /** {@code was} is null for an arm that the amendment adds. */
    static Optional<Finding> find(TrialDesign before, TrialDesign after, @Nullable ArmState was, ArmState arm) {
        List<Change> changes = new ArrayList<>();
        compare("approval", before.approval(), after.approval(), changes);
        compare("committee.signatures", before.signatures(), after.signatures(), changes);
        boolean underWay = was != null
                && (!was.patients().isEmpty()
                        || was.tracks().stream()
                                .anyMatch(track -> !track.decided().isEmpty()));
        if (was != null && (underWay || !changes.isEmpty())) {
            compare("", was.design(), arm.design(), changes);
            if (arm.design().orderings().size() > 1) {
                compare("seed", before.seed(), after.seed(), changes);
            }
        }
        if (changes.isEmpty()) {
            return Optional.empty();
        }
        boolean redefined =
                was != null && inUse(was).anyMatch(dose -> changes.stream().anyMatch(change -> change.redefines(dose)));
        return Optional.of(new Finding(
                AlertRaised.Kind.DESIGN_AMENDED,
                null,
                "the design was amended",
                changes.stream().map(Change::toString).collect(Collectors.joining(" "))
                        + (redefined
                                ? " A dose that is in use, approved or on offer has another label or amount. The model knows a dose by its id alone: if it is now another amount, add it as a new dose instead."
                                : ""),
                redefined));
    }

    private static Stream<String> inUse(ArmState arm) {
        Stream<@Nullable String> given = arm.patients().stream()
                .flatMap(
                        patient -> Stream.of(patient.dose(), patient.admission().dose()));
        Stream<@Nullable String> next = arm.tracks().stream()
                .flatMap(track -> Stream.of(
                        track.recommendation().dose(),
                        track.mandate() == null ? null : track.mandate().dose(),
                        track.cohort() == null ? null : track.cohort().dose()));
        return Stream.concat(given, next).filter(Objects::nonNull).distinct();
    }

    /** Goes by the records' components, so that a key that a design gains later is compared too. */
    private static void compare(String place, @Nullable Object was, @Nullable Object now, List<Change> changes) {
        if (Objects.equals(was, now)) {
            return;
        }
        if (was instanceof Record old && now instanceof Record amended && old.getClass() == amended.getClass()) {
            Map<String, @Nullable Object> values = Components.of(amended);
            Components.of(old)
                    .forEach((name, value) ->
                            compare(place.isEmpty() ? name : place + "." + name, value, values.get(name), changes));
        } else if (place.equals("doses") && was instanceof List<?> old && now instanceof List<?> amended) {
            Map<String, Dose> olds = byId(old);
            Map<String, Dose> news = byId(amended);
            compare("the list of doses", List.copyOf(olds.keySet()), List.copyOf(news.keySet()), changes);
            olds.keySet().stream()
                    .filter(news::containsKey)
                    .forEach(id -> compare("doses[" + id + "]", olds.get(id), news.get(id), changes));
        } else {
            // An arm without a method is under the CRM.
            String absent = place.equals("method") ? "crm" : "none";
            changes.add(new Change(place, was == null ? absent : show(was), now == null ? absent : show(now)));
        }
    }

    private static Map<String, Dose> byId(List<?> doses) {
        Map<String, Dose> byId = new LinkedHashMap<>();
        doses.stream().map(Dose.class::cast).forEach(dose -> byId.put(dose.id(), dose));
        return byId;
    }

    /** Figures are written by {@link BigDecimal}'s rules, since those of a double differ between versions of Java. */
    private static String show(@Nullable Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(Amendments::show).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Record record) {
            Stream<String> name = value instanceof Rule rule
                    ? Stream.of(rule.name())
                    : value instanceof Method method ? Stream.of(method.name()) : Stream.of();
            return Stream.concat(
                            name,
                            Components.set(record).entrySet().stream()
                                    .map(key -> key.getKey() + ": " + show(key.getValue())))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof Double figure) {
            return new BigDecimal(figure)
                    .round(new MathContext(12))
                    .stripTrailingZeros()
                    .toPlainString();
        }
        if (value instanceof Enum<?> constant) {
            return Words.kebab(constant);
        }
        return value == null || value.equals("") ? "none" : value.toString();
    }

    private record Change(String place, String was, String now) {
        boolean redefines(String dose) {
            return place.equals("unit")
                    || place.equals("doses[" + dose + "].label")
                    || place.equals("doses[" + dose + "].amount");
        }

        @Override
        public String toString() {
            return place + " was " + was + " and is now " + now + ".";
        }
    }
}

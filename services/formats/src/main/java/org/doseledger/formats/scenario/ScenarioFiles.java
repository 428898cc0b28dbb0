package org.doseledger.formats.scenario;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistake;
import org.doseledger.engine.simulation.Accrual;
import org.doseledger.engine.simulation.Onset;
import org.doseledger.engine.simulation.Reporting;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.ScenarioCheck;
import org.doseledger.engine.simulation.Toxicity;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.document.Document;
import org.doseledger.formats.document.Field;
import org.doseledger.formats.document.Keys;
import org.doseledger.formats.text.Wording;

/** Reads scenario files. Accrual, onset, population shares and reporting given at the top hold for every scenario without its own. */
public final class ScenarioFiles {
    private static final int FORMAT = 1;
    private static final int LONGEST_NAME = 200;
    private static final String ACCRUAL = "accrual";
    private static final String ONSET = "onset";
    private static final String SHARES = "populationShares";
    private static final String REPORTING = "reporting";

    private final Keys top;
    private final Set<String> names = new HashSet<>();

    /** From a scenario's place to the one at the top that it inherits, where a mistake is then reported once. */
    private final Map<String, String> inherited = new HashMap<>();

    private ScenarioFiles(Keys top) {
        this.top = top;
    }

    /**
     * Reads YAML or JSON, for simulating these arms.
     *
     * @throws InvalidInput with every mistake, each with its path and line
     */
    public static List<Scenario> read(byte[] bytes, List<ArmDesign> arms) {
        Document document = Document.parse(bytes);
        Keys top = document.root().keys("$schema", "format", ACCRUAL, ONSET, SHARES, REPORTING, "scenarios");
        document.requireFormat(top, FORMAT);
        ScenarioFiles reader = new ScenarioFiles(top);
        // Read even when every scenario has its own, so that a mistake in them is not passed over.
        top.get(ACCRUAL).optional(ScenarioFiles::accrual);
        onset(top.get(ONSET));
        shares(top.get(SHARES));
        reporting(top.get(REPORTING));
        List<Scenario> scenarios = top.get("scenarios").list(reader::scenario);
        arms.stream()
                .flatMap(arm -> ScenarioCheck.mistakes(arm, scenarios).stream())
                .map(reader::whereWritten)
                .forEach(document::note);
        document.finish();
        return scenarios;
    }

    private Scenario scenario(Field field) {
        Keys keys = field.keys("name", "toxicity", ACCRUAL, ONSET, SHARES, REPORTING);
        Field nameField = keys.get("name");
        String name = nameField.text();
        if (name.isEmpty() || name.length() > LONGEST_NAME) {
            nameField.refuse("A name has from 1 to " + LONGEST_NAME + " characters.");
        } else if (!names.add(name)) {
            nameField.refuse("Another scenario is already named " + Wording.quote(name) + ".");
        }
        return new Scenario(
                name,
                toxicity(keys.get("toxicity"), 0),
                accrual(ownOrTop(keys, ACCRUAL)),
                onset(ownOrTop(keys, ONSET)),
                shares(ownOrTop(keys, SHARES)),
                reporting(ownOrTop(keys, REPORTING)));
    }

    private Field ownOrTop(Keys keys, String key) {
        Field own = keys.get(key);
        if (own.isPresent()) {
            return own;
        }
        inherited.put(own.place(), key);
        return top.get(key);
    }

    private Mistake whereWritten(Mistake mistake) {
        return inherited.entrySet().stream()
                .filter(entry -> Document.isWithin(mistake.place(), entry.getKey()))
                .findAny()
                .map(entry -> new Mistake(
                        entry.getValue()
                                + mistake.place().substring(entry.getKey().length()),
                        mistake.message()))
                .orElse(mistake);
    }

    /** Names nest twice at most: by arm, then by population. */
    private static Toxicity toxicity(Field field, int depth) {
        if (!field.hasKeys() || depth == 2) {
            return new Toxicity.ByDose(field.list(value -> value.number(0)));
        }
        return new Toxicity.ByName(byName(field, value -> toxicity(value, depth + 1)));
    }

    private static Accrual accrual(Field field) {
        Keys keys = field.keys("pattern", "everyDays");
        return new Accrual(
                keys.get("pattern").choice(Accrual.Pattern.FIXED),
                keys.get("everyDays").number(1));
    }

    private static Onset onset(Field field) {
        if (!field.isPresent()) {
            return new Onset.Uniform();
        }
        Keys keys = field.anyKeys();
        String distribution = keys.get("distribution")
                .oneOf(List.of("uniform", "truncated-normal", "weibull"))
                .orElse("");
        if (distribution.equals("truncated-normal")) {
            keys.only(List.of("distribution", "meanDays", "sdDays"));
            return new Onset.TruncatedNormal(
                    keys.get("meanDays").number(0), keys.get("sdDays").number(Double.NaN));
        }
        if (distribution.equals("weibull")) {
            keys.only(List.of("distribution", "shape", "scaleDays"));
            return new Onset.Weibull(
                    keys.get("shape").number(1), keys.get("scaleDays").number(1));
        }
        if (distribution.equals("uniform")) {
            keys.only(List.of("distribution"));
        }
        return new Onset.Uniform();
    }

    private static Reporting reporting(Field field) {
        if (!field.isPresent()) {
            return Reporting.TIDY;
        }
        Keys keys = field.keys("dltDelayDays", "lostToFollowUp");

        Field lost = keys.get("lostToFollowUp");
        return new Reporting(keys.get("dltDelayDays").integerOr(0), lost.isPresent() ? lost.number(0) : 0);
    }

    private static Map<String, Double> shares(Field field) {
        return field.isPresent() ? byName(field, value -> value.number(Double.NaN)) : Map.of();
    }

    private static <T> Map<String, T> byName(Field field, Function<Field, T> reader) {
        Keys keys = field.anyKeys();
        Map<String, T> values = new LinkedHashMap<>();
        keys.names().forEach(name -> values.put(name, reader.apply(keys.get(name))));
        return values;
    }
}

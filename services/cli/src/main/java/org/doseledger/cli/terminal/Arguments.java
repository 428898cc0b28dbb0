package org.doseledger.cli.terminal;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.rules.Words;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.document.Field;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** What several commands do with their arguments. */
public final class Arguments {
    private Arguments() {}

    /** The arm that {@code --arm} names, or the only one. */
    public static ArmEngine arm(TrialDesign design, @Nullable String armId) {
        String arms = Words.list(design.arms().stream().map(ArmDesign::id).toList());
        if (armId == null && design.arms().size() > 1) {
            throw new InvalidInput("Trial " + design.trial() + " has the arms " + arms + ". Choose one with --arm.");
        }
        if (armId != null && design.arm(armId).isEmpty()) {
            throw new InvalidInput(
                    "Trial " + design.trial() + " has no arm " + Wording.quote(armId) + ". It has " + arms + ".");
        }
        return ArmEngine.of(design, armId == null ? design.arms().get(0).id() : armId);
    }

    /** One of an enum's constants, spelt as in files. */
    public static <E extends Enum<E>> E choice(Class<E> type, String option, String written) {
        List<String> words =
                Stream.of(type.getEnumConstants()).map(Field::spelling).toList();
        if (!words.contains(written)) {
            throw new InvalidInput(
                    option + " must be " + String.join(" or ", words) + ", not " + Wording.quote(written) + ".");
        }
        return type.getEnumConstants()[words.indexOf(written)];
    }

    /** Runs a part of the engine that refuses what it is asked with a message meant for the user. */
    public static <T> T orRefused(Supplier<T> request) {
        try {
            return request.get();
        } catch (IllegalArgumentException e) {
            throw new InvalidInput(Wording.sentence(Objects.requireNonNullElse(e.getMessage(), e.toString())));
        }
    }

    public static void printJson(PrintWriter out, Object value) {
        try {
            out.println(EventJson.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package org.doseledger.decision.review;

import io.quarkus.qute.RawString;
import io.quarkus.qute.TemplateExtension;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Dose;
import org.doseledger.engine.rules.Words;
import org.doseledger.formats.plot.Plot;
import org.jspecify.annotations.Nullable;

/** Figures, dates and names as people read them. A template calls them as in {@code {show:percent(share)}}. */
@TemplateExtension(namespace = "show")
public final class Display {
    public static final String NOTHING = "–";

    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM yyyy", Locale.ENGLISH);
    private static final DateTimeFormatter MOMENT = DateTimeFormatter.ofPattern(
                    "d MMM yyyy, HH:mm:ss 'UTC'", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private Display() {}

    /** The month is a word, so that no reader takes it for the day. */
    public static String day(@Nullable LocalDate date) {
        return date == null ? NOTHING : DAY.format(date);
    }

    public static String moment(Instant instant) {
        return MOMENT.format(instant);
    }

    public static String percent(@Nullable Double share) {
        return share == null ? NOTHING : Words.percent(share);
    }

    public static String decimals(@Nullable Double value, int places) {
        if (value == null) {
            return NOTHING;
        }
        // A figure that rounds to zero has no sign.
        return Words.decimals(value, places).replaceFirst("^-(?=[0.]+$)", "");
    }

    public static String count(int number, String noun) {
        return Words.count(number, noun);
    }

    /** As in {@code cap-pace}, which is how forms and the API spell a constant. */
    public static String code(Enum<?> constant) {
        return Words.kebab(constant);
    }

    /** As in "DLT reported" for {@code dlt-reported}. */
    public static String words(String code) {
        String words = code.replace('-', ' ')
                .replace("dlt", "DLT")
                .replace("follow up", "follow-up")
                .replace("non evaluable", "non-evaluable");
        return words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    /** One part of an address. */
    public static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** What the design says of a dose; empty when it says nothing, or no longer has the dose. */
    public static String doseLabel(ArmDesign arm, @Nullable String dose) {
        return arm.doses().stream()
                .filter(each -> each.id().equals(dose))
                .map(each -> label(each, arm.unit()))
                .findFirst()
                .orElse("");
    }

    /** A dose without a label goes by its amount, if it has one. */
    public static String label(Dose dose, @Nullable String unit) {
        Double amount = dose.amount();
        return !dose.label().isEmpty() || amount == null
                ? dose.label()
                : Words.exact(amount) + (unit == null ? "" : " " + unit);
    }

    /** A plot escapes its own text, so this is the one thing that templates write unescaped. */
    public static RawString inline(Plot plot) {
        return new RawString(plot.svg());
    }
}

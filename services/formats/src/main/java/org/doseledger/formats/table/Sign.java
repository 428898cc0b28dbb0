package org.doseledger.formats.table;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.doseledger.formats.sheet.Cell;

/**
 * What a cell that is not read seems to say of its patient. A sign is never taken for a fact: it only raises a doubt,
 * where what was read says otherwise.
 */
public enum Sign {
    DEATH,
    DLT,
    NOT_EVALUABLE,
    LEFT,
    UNTREATED,
    /** The observation is not over, or was cut short. */
    ONGOING,
    /** Whether there was a DLT has yet to be decided, however long the patient has been followed. */
    UNDECIDED;

    private static final Pattern NOTHING = Pattern.compile(
            "unchecked|none|nil|alive|not applicable|no\\b.*|not .*|n/?a|nask|ni|0+([-/.]0+)*|\\[not completed]");
    private static final Pattern DENIAL = Pattern.compile(
            "\\b(no|not|non|without|never|nil|0)[- ](\\w+ ){0,2}(dlts?|deaths?|fatal|withdr\\w+|dose.limiting)"
                    + "|dlt[- ](free|period|window|evaluable|assessment|review|observation)"
                    + "|\\b(no|not|never) (\\w+ ){0,3}(criteria|definition) (for|of) (a )?dlts?"
                    + "|(evalua|assess|review|follow|observ|monitor)\\w*([- ]up)? for dlts?|(free|absence|end) of dlts?"
                    + "|drug withdrawn|withdrawal syndrome");
    private static final Pattern DEAD = Pattern.compile("\\b(died|dead|deaths?|deceased|passed away|fatal|grade 5)\\b");
    private static final Pattern LIMITING = Pattern.compile("\\bdlts?\\b|dose.limiting");
    private static final Pattern UNEVALUABLE = Pattern.compile(
            "\\b(not |non[- ]?|in|un)(dlt.)?evaluable|\\breplaced\\b|excluded from (the )?(dlt|analys|model)");
    private static final Pattern GONE =
            Pattern.compile("\\bwithdr(ew|awn|awal)\\b|lost to f|\\boff.study|drop(ped)?.?out");
    private static final Pattern NEVER_DOSED =
            Pattern.compile("screen(ing)?.fail|\\b(not|never) (treated|dosed)|entered in error");
    private static final Pattern UNDER_WAY =
            Pattern.compile("\\b(pending|ongoing|awaited|awaiting|under review|tb[cd]|in follow.?up|on treatment)\\b");
    private static final Pattern CUT_SHORT = Pattern.compile("\\bdiscontinu|(stopped|ended) early");
    private static final Pattern OF_DLT = Pattern.compile("dlt|dose.limiting");

    /** Reads the cells under one header. */
    public static Function<Cell, Optional<Sign>> under(String header) {
        Function<Cell, Optional<Sign>> byHeader = byHeader(words(header));
        boolean ofResponse = words(header)
                .matches(".*(respon|recist|efficacy|tumou?r|\\bpk\\b|\\b(rs|tr|mh)(orres|stresc|term|decod)).*");
        boolean ofDlt = OF_DLT.matcher(words(header)).find();
        Map<String, Optional<Sign>> known = new HashMap<>();
        return cell -> cell.isEmpty()
                ? Optional.empty()
                : known.computeIfAbsent(
                        cell.written(),
                        written -> byHeader.apply(cell).or(() -> ofResponse ? Optional.empty() : in(written, ofDlt)));
    }

    /** What free text says. */
    public static Optional<Sign> in(String text) {
        return in(text, false);
    }

    private static Optional<Sign> in(String text, boolean ofDlt) {
        String lower = text.substring(0, Math.min(text.length(), 2000)).toLowerCase(Locale.ROOT);
        String said = DENIAL.matcher(lower).replaceAll("");
        return when(DEAD.matcher(said).find(), DEATH)
                .or(() -> when(UNEVALUABLE.matcher(lower).find(), NOT_EVALUABLE))
                .or(() -> when(LIMITING.matcher(said).find(), DLT))
                .or(() -> when(GONE.matcher(said).find(), LEFT))
                .or(() -> when(NEVER_DOSED.matcher(said).find(), UNTREATED))
                .or(() -> when(
                        UNDER_WAY.matcher(said).find(),
                        ofDlt || OF_DLT.matcher(lower).find() ? UNDECIDED : ONGOING))
                .or(() -> when(CUT_SHORT.matcher(said).find(), ONGOING));
    }

    /** A header in lower case, with one space between its words. */
    static String words(String header) {
        return header.substring(0, Math.min(header.length(), 200))
                .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", " ")
                .strip();
    }

    private static Function<Cell, Optional<Sign>> byHeader(String words) {
        if (words.matches("(.* )?(complete|timestamp)|redcap .*|event name|repeat instrument")
                && !words.matches(".*(period|window|follow ?up).*")) {
            return cell -> Optional.empty();
        }
        if (words.matches(
                ".*(\\b(death|died|dead|deceased|dod|fatal)\\b|\\bdth|aesdth|deathd|ofdeath|\\bdd(orres|stresc)).*")) {
            return cell -> when(affirms(cell), DEATH);
        }
        if (words.matches(".*\\balive\\b.*")) {
            return cell -> when(denies(cell), DEATH);
        }
        if (words.matches(".*(grade|toxgr|ctcae).*")) {
            return cell -> when(cell.written().matches("(?i)(g(rade)? ?)?5([.,]0+)?"), DEATH)
                    .or(() -> when(words.contains("dlt") && affirms(cell), DLT));
        }
        if (words.matches(".*(\\b(not |non ?|in|un)(dlt )?evaluable|\\bexclu(de|ded)\\b|\\breplaced\\b).*")) {
            return cell -> when(affirms(cell), NOT_EVALUABLE);
        }
        if (words.matches(".*(evaluab|\\beval\\b|evalfl|dlt ?ev|dlt (pop|set|analysis)|assessable"
                + "|included? in (the )?(model|crm|analysis)).*")) {
            boolean forDlt = !words.matches(".*(respon|recist|efficacy|tumou?r|\\bpk\\b).*");
            return cell -> when(forDlt && (denies(cell) || cell.written().equalsIgnoreCase("NE")), NOT_EVALUABLE);
        }
        if (words.matches(".*(period|window|follow ?up|observation|cycle 1).*(complet|finish|over).*"
                + "|complet.*(period|window|follow ?up|observation|cycle 1).*|fully followed")) {
            return cell -> when(denies(cell), ONGOING);
        }
        if (words.matches(".*(dlt|limiting).*")) {
            boolean other = words.matches(".*\\b(no|free|end|start|done|review\\w*|assess\\w*|comments?|notes?)\\b.*"
                    + "|dlt (period|window|observation|follow).*|.*dlt.* (0|unk|ni|na|nask|choice no)");
            return cell -> when(!other && affirms(cell), DLT);
        }
        if (words.equals("eosstt")) {
            return cell -> when(cell.written().equalsIgnoreCase("discontinued"), LEFT);
        }
        if (words.matches(".*(withdr[ae]w|lost to f|off study).*")) {
            return cell -> when(affirms(cell), LEFT);
        }
        return words.matches("treated|dosed|saffl") ? cell -> when(denies(cell), UNTREATED) : cell -> Optional.empty();
    }

    private static boolean affirms(Cell cell) {
        return cell.asFlag()
                .orElseGet(() -> !NOTHING.matcher(cell.written().toLowerCase(Locale.ROOT))
                        .matches());
    }

    private static boolean denies(Cell cell) {
        return !cell.asFlag().orElse(true);
    }

    private static Optional<Sign> when(boolean shown, Sign sign) {
        return shown ? Optional.of(sign) : Optional.empty();
    }
}

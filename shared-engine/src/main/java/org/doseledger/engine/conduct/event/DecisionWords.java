package org.doseledger.engine.conduct.event;

import static java.util.Objects.requireNonNull;
import static org.doseledger.engine.conduct.event.FactWords.part;

import java.util.List;
import java.util.stream.Collectors;
import org.doseledger.engine.rules.Words;

/** A committee's decision in sentences. Alerts hold these, so a released wording never changes. */
public final class DecisionWords {
    private DecisionWords() {}

    /** What was decided, as in "approved dose 2 for arm A". */
    public static String clause(CommitteeDecided decided) {
        String arm = "arm " + decided.arm() + part(", population ", decided.population());
        CommitteeDecided.Pace pace = decided.pace();
        return switch (decided.decision()) {
            case APPROVE ->
                decided.dose() == null
                        ? "answered the concerns of " + arm
                        : "approved dose " + decided.dose() + " for " + arm;
            case OVERRULE -> "overruled the model and set dose " + decided.dose() + " for one cohort of " + arm;
            case PAUSE -> "paused " + arm;
            case CAP_PACE ->
                pace == null
                        ? "lifted the cap on the pace of " + arm
                        : "capped " + arm + " at " + pace.patients() + " in any " + pace.days() + " days";
            case RESUME -> "resumed " + arm + part(" at dose ", decided.dose());
            case STOP -> "stopped " + arm;
            case OPEN_BACKFILL ->
                "opened " + Words.count(requireNonNull(decided.places()), "place") + " of backfill at dose "
                        + decided.dose() + " of " + arm;
            case CLOSE_BACKFILL -> "closed the backfill" + part(" at dose ", decided.dose()) + " of " + arm;
            case REOPEN -> "reopened " + arm;
            case CONFIRM_FINAL_DOSE ->
                decided.dose() == null
                        ? "confirmed that " + arm + " ends with no dose"
                        : "confirmed dose " + decided.dose() + " as the final dose of " + arm;
        };
    }

    /** The decision, and all that was signed with it. */
    public static String of(CommitteeDecided decided) {
        return "The committee " + clause(decided) + details(decided);
    }

    /** A signature that is not yet the last. */
    public static String of(DecisionSigned signed) {
        return "Signature " + signed.signatures() + " of " + signed.needed()
                + " was given. Once all are, the committee will have " + clause(signed.decision())
                + details(signed.decision());
    }

    private static String details(CommitteeDecided decided) {
        return ", on recommendation " + decided.recommendation() + "." + list(" Waived: ", decided.waives())
                + list(" Concerns answered: ", decided.concerns())
                + list(
                        " Also signed by: ",
                        decided.cosigners().stream()
                                .map(CommitteeDecided.Signer::name)
                                .toList()) + list(" Present: ", decided.attendees())
                + decided.warnings().stream().map(warning -> " " + warning).collect(Collectors.joining())
                + part(" Reason: ", decided.reason())
                + decided.answers().stream()
                        .map(answer -> " On " + answer.concern() + ": " + answer.note())
                        .collect(Collectors.joining());
    }

    private static String list(String lead, List<String> items) {
        return items.isEmpty() ? "" : lead + String.join(", ", items) + ".";
    }
}

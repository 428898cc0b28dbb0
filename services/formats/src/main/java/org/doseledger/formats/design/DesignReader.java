package org.doseledger.formats.design;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.doseledger.engine.design.Control;
import org.doseledger.engine.design.DesignCheck;
import org.doseledger.engine.design.Limits;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.formats.document.Document;
import org.doseledger.formats.document.Field;
import org.doseledger.formats.document.Keys;
import org.doseledger.formats.text.Wording;

/** Reads the trial's own keys, then adds the mistakes of meaning to those of shape. */
final class DesignReader {
    /** What is measured against an arm's dose ids, and so cannot be judged when one of them is unreadable. */
    private static final List<String> NAMES_DOSES =
            List.of("orderings", "skeleton", "startDose", "initialEscalation", "restrictions");

    private static final List<String> DEPENDS_ON_METHOD =
            List.of("skeleton", "model", "orderings", "populations", "finalDose", "stopping");

    private DesignReader() {}

    static TrialDesign read(Document document) {
        Keys top = document.root()
                .keys(
                        "$schema",
                        "format",
                        "trial",
                        "title",
                        "seed",
                        "approval",
                        "committee",
                        "timeZone",
                        "control",
                        "arms");
        document.requireFormat(top, DesignFiles.FORMAT);
        String trial = top.get("trial").text();
        TrialDesign design = new TrialDesign(
                trial,
                top.get("title").textOr(trial),
                top.get("seed").orElse("0").longInteger(),
                top.get("approval").choiceOr(TrialDesign.Approval.COMMITTEE),
                zone(top.get("timeZone").orElse("UTC")),
                top.get("control").optional(DesignReader::control).orElse(null),
                top.get("arms").list(ArmReader::read),
                top.get("committee").optional(DesignReader::committee).orElse(null));
        List<String> unjudged = unjudged(document, design);
        DesignCheck.mistakes(design).stream()
                .filter(mistake -> unjudged.stream().noneMatch(place -> Document.isWithin(mistake.place(), place)))
                .forEach(document::note);
        document.finish();
        return design;
    }

    private static List<String> unjudged(Document document, TrialDesign design) {
        List<String> places = new ArrayList<>();
        for (int i = 0; i < Math.min(design.arms().size(), Limits.ARMS); i++) {
            String arm = "arms[" + i + "].";
            if (IntStream.range(0, design.arms().get(i).doses().size())
                    .anyMatch(dose -> !document.isSound(arm + "doses[" + dose + "].id"))) {
                NAMES_DOSES.forEach(key -> places.add(arm + key));
            }
            if (design.arms().get(i).method() instanceof MethodBinding.Unreadable) {
                DEPENDS_ON_METHOD.forEach(key -> places.add(arm + key));
            }
        }
        return places;
    }

    private static ZoneId zone(Field field) {
        String name = field.text();
        if (name.startsWith("+") || name.startsWith("-")) {
            field.refuse("An offset knows no summer time. Give a name such as Europe/London or UTC.");
        }
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            field.refuse("Unknown time zone " + Wording.quote(name) + ". Give a name such as Europe/London or UTC.");
            return ZoneOffset.UTC;
        }
    }

    private static TrialDesign.CommitteeRule committee(Field field) {
        return new TrialDesign.CommitteeRule(
                field.keys("signatures").get("signatures").integerOr(1));
    }

    private static Control control(Field field) {
        Keys keys = field.keys("id", "label", "maxPatients", "ratio");
        return new Control(
                keys.get("id").text(),
                keys.get("label").textOr(""),
                keys.get("maxPatients").integer(1),
                keys.get("ratio").optional(DesignReader::ratio).orElse(null));
    }

    private static Control.Ratio ratio(Field field) {
        Keys keys = field.keys("treated", "control");
        return new Control.Ratio(
                keys.get("treated").integer(1), keys.get("control").integer(1));
    }
}

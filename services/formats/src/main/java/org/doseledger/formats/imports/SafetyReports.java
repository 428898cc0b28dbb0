package org.doseledger.formats.imports;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.doseledger.engine.conduct.event.AdverseEventReported;
import org.doseledger.engine.conduct.event.DoseModified;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.TreatmentEnded;
import org.doseledger.engine.conduct.state.Fact;
import org.doseledger.formats.capture.Safety;
import org.jspecify.annotations.Nullable;

/**
 * Reconciles adverse events, changes of dose and the end of treatment. An event that has grown worse is news, and is
 * reported anew. One that has gone from the files stays, since they may just be older.
 */
final class SafetyReports {
    private final Edits edits;
    private final Safety safety;

    SafetyReports(Edits edits) {
        this.edits = edits;
        safety = edits.source().safety();
    }

    void reconcile() {
        events();
        changes();
        if (safety.ending() != null) {
            ending(safety.ending());
        }
    }

    private void events() {
        List<Fact> facts = edits.facts(AdverseEventReported.class);
        List<AdverseEventReported> known =
                new ArrayList<>(facts.stream().map(SafetyReports::event).toList());
        List<Fact> strays = strays(facts, fact -> safety.events().stream().anyMatch(each -> isSame(event(fact), each)));
        List<Safety.Event> worstFirst = safety.events().stream()
                .sorted(Comparator.comparing((Safety.Event each) -> each.onset().value())
                        .thenComparing(each -> -each.grade()))
                .toList();
        for (Safety.Event stated : worstFirst) {
            LocalDate onset = stated.onset().value();
            String place = stated.onset().place();
            AdverseEventReported report = new AdverseEventReported(
                    edits.id(),
                    onset,
                    stated.term(),
                    stated.grade(),
                    stated.serious(),
                    stated.related(),
                    stated.suspectedDlt());
            if (known.stream().anyMatch(each -> isSame(each, stated) && covers(each, stated))) {
                regrade(facts, stated);
                continue;
            }
            Optional<Fact> moved = take(
                    strays,
                    fact -> covers(event(fact), stated)
                            && event(fact).grade() == stated.grade()
                            && (event(fact).date().equals(onset)
                                    || event(fact).term().equalsIgnoreCase(stated.term())));
            if (moved.isEmpty()) {
                edits.report(place, report, "an adverse event");
            } else if (edits.isPast(place, onset)) {
                AdverseEventReported was = event(moved.get());
                edits.revise(
                        place,
                        new EventCorrected(
                                moved.get().seq(),
                                edits.reason(),
                                was.date().equals(onset) ? null : onset,
                                null,
                                null,
                                was.term().equalsIgnoreCase(stated.term()) ? null : stated.term(),
                                null,
                                null));
            }
            known.add(report);
        }
    }

    /** Lowers an imported grade that no row of the files has any longer. */
    private void regrade(List<Fact> facts, Safety.Event stated) {
        boolean worst = safety.events().stream()
                .filter(other -> other.onset().value().equals(stated.onset().value())
                        && other.term().equalsIgnoreCase(stated.term()))
                .max(Comparator.comparingInt(Safety.Event::grade))
                .filter(stated::equals)
                .isPresent();
        facts.stream()
                .filter(fact -> worst
                        && !edits.isLive(fact)
                        && isSame(event(fact), stated)
                        && event(fact).grade() > stated.grade())
                .forEach(fact -> edits.revise(
                        stated.onset().place(),
                        new EventCorrected(fact.seq(), edits.reason(), null, null, null, null, stated.grade(), null)));
    }

    private void changes() {
        List<Fact> facts = edits.facts(DoseModified.class);
        List<DoseModified> known =
                new ArrayList<>(facts.stream().map(SafetyReports::change).toList());
        List<Fact> strays =
                strays(facts, fact -> safety.changes().stream().anyMatch(each -> isSame(change(fact), each)));
        for (Safety.Change stated : safety.changes()) {
            if (known.stream().anyMatch(each -> isSame(each, stated))) {
                continue;
            }
            String place = stated.date().place();
            DoseModified report = new DoseModified(edits.id(), stated.date().value(), stated.change(), stated.reason());
            Optional<Fact> moved = take(strays, fact -> change(fact).change() == stated.change());
            if (moved.isEmpty()) {
                edits.report(place, report, "a change of dose");
            } else if (edits.isPast(place, report.date())) {
                edits.revise(place, EventCorrected.ofDate(moved.get().seq(), report.date(), edits.reason()));
            }
            known.add(report);
        }
    }

    private void ending(Safety.Ending stated) {
        String place = stated.date().place();
        LocalDate date = stated.date().value();
        Fact fact = edits.facts(TreatmentEnded.class).stream().findFirst().orElse(null);
        if (fact == null) {
            edits.report(
                    place,
                    new TreatmentEnded(edits.id(), date, stated.completed(), stated.reason()),
                    "an end of treatment");
            return;
        }
        TreatmentEnded was = (TreatmentEnded) fact.event();
        boolean sameDate = was.date().equals(date);
        boolean sameWay = was.completed() == stated.completed();
        if ((!sameDate || !sameWay)
                && edits.isPast(place, date)
                && edits.mayChange(
                        place,
                        edits.isLive(fact),
                        "The file has treatment " + ended(stated.completed(), date) + ", and the trial "
                                + ended(was.completed(), was.date()) + " " + edits.cite(fact) + ".")) {
            edits.revise(
                    place,
                    new EventCorrected(
                            fact.seq(),
                            edits.reason(),
                            sameDate ? null : date,
                            null,
                            null,
                            null,
                            null,
                            sameWay ? null : stated.completed()));
        }
    }

    /** What an import brought and the files no longer have as it was, so that a new row may be its correction. */
    private List<Fact> strays(List<Fact> facts, Predicate<Fact> stillThere) {
        return new ArrayList<>(facts.stream()
                .filter(fact -> !edits.isLive(fact) && !stillThere.test(fact))
                .toList());
    }

    private static Optional<Fact> take(List<Fact> strays, Predicate<Fact> fits) {
        Optional<Fact> found = strays.stream().filter(fits).findFirst();
        found.ifPresent(strays::remove);
        return found;
    }

    private static boolean isSame(AdverseEventReported recorded, Safety.Event stated) {
        return recorded.date().equals(stated.onset().value()) && recorded.term().equalsIgnoreCase(stated.term());
    }

    private static boolean isSame(DoseModified recorded, Safety.Change stated) {
        return recorded.date().equals(stated.date().value()) && recorded.change() == stated.change();
    }

    /** Whether the files say nothing graver than what is recorded. */
    private static boolean covers(AdverseEventReported recorded, Safety.Event stated) {
        return recorded.grade() >= stated.grade()
                && !isNews(recorded.serious(), stated.serious())
                && !isNews(recorded.related(), stated.related())
                && !isNews(recorded.suspectedDlt(), stated.suspectedDlt());
    }

    private static boolean isNews(@Nullable Boolean recorded, @Nullable Boolean stated) {
        return Objects.equals(stated, true) && !Objects.equals(recorded, true);
    }

    private static String ended(boolean completed, LocalDate date) {
        return (completed ? "completed on " : "stopped early on ") + date;
    }

    private static AdverseEventReported event(Fact fact) {
        return (AdverseEventReported) fact.event();
    }

    private static DoseModified change(Fact fact) {
        return (DoseModified) fact.event();
    }
}

package org.doseledger.formats.bundle;

import java.util.ArrayList;
import java.util.List;
import org.doseledger.engine.audit.Replay;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.DoseRecommended;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.LedgerEvent;
import org.doseledger.formats.event.Link;
import org.jspecify.annotations.Nullable;

/**
 * Checks a trial's events as they stream by: each link of the chain, and each decision by replay. A broken chain ends
 * the check. A decision that differs, or one of a later release, ends only the replay, since a break further on would
 * be the graver finding.
 */
final class LedgerCheck {
    private static final int MAX_EVENTS_OF_ONE_DECISION = 20_000;

    private final Replay replay = new Replay();
    private final List<LedgerEvent> decision = new ArrayList<>();
    private @Nullable Link last;
    private @Nullable Finding broken;
    private @Nullable Finding differs;
    private @Nullable String upgrade;
    private long recommendations;
    private long alerts;

    LedgerCheck() {}

    /** A check that has come as far as that link, and found nothing wrong. It can only be finished. */
    LedgerCheck(Link last, long recommendations, long alerts) {
        this.last = last;
        this.recommendations = recommendations;
        this.alerts = alerts;
    }

    /**
     * False once the chain is broken.
     *
     * @throws InvalidInput at a line of a later format, of which not even the link can be checked
     */
    boolean accept(String line) {
        LedgerEvent event;
        try {
            event = LedgerEvent.parse(line);
        } catch (IllegalArgumentException e) {
            return acceptUnread(line, "Event " + (seq() + 1) + " cannot be read: " + e.getMessage() + ".");
        }
        Link link = Link.of(event);
        if (!follows(link, link.intact(), " (" + event.entry().type() + ")")) {
            return false;
        }
        link.needsUpgrade().ifPresent(this::endReplay);
        if (event.entry().cause() == event.seq() || decision.size() >= MAX_EVENTS_OF_ONE_DECISION) {
            replayDecision();
        }
        decision.add(event);

        recommendations += event.entry().event() instanceof DoseRecommended ? 1 : 0;
        alerts += event.entry().event() instanceof AlertRaised ? 1 : 0;
        return true;
    }

    /** A line that has its hash and cannot be read is a later release's, or was chained by somebody else. */
    private boolean acceptUnread(String line, String fault) {
        Link link = Link.read(line).orElse(null);
        if (link != null && link.format() > LedgerEvent.FORMAT) {
            throw new InvalidInput(link.needsUpgrade().orElseThrow());
        }
        if (link == null || !link.intact()) {
            return broke(fault);
        }
        if (!follows(link, true, "")) {
            return false;
        }
        link.needsUpgrade().ifPresentOrElse(this::endReplay, () -> differ(link.seq(), fault));
        return true;
    }

    private boolean follows(Link link, boolean intact, String type) {
        long expected = seq() + 1;
        if (link.seq() != expected) {
            return broke("Event " + expected + " is missing or out of place: event " + link.seq()
                    + " stands where it should.");
        }
        if (!intact) {
            return broke("Event " + expected + type + " was altered: its content does not give its hash.");
        }
        if (!link.previous().equals(head()) || (last != null && !last.trial().equals(link.trial()))) {
            return broke("Event " + expected + " does not link to event " + seq() + ": one of the two was replaced.");
        }
        last = link;
        return true;
    }

    long seq() {
        return last == null ? 0 : last.seq();
    }

    String head() {
        return last == null ? Chain.START : last.hash();
    }

    String trial() {
        return last == null ? "" : last.trial();
    }

    /**
     * Ends the check.
     *
     * @param unsealed what is wrong with the checkpoint or the other files, if anything is
     * @throws InvalidInput when nothing is found wrong, but a later release made some of the decisions
     */
    Verification finish(@Nullable Finding unsealed, @Nullable String fingerprint, boolean pinned) {
        Finding tampering = broken == null ? unsealed : broken;
        if (tampering == null) {
            replayDecision();
        }
        Finding finding = tampering == null ? differs : tampering;
        if (finding == null && upgrade != null) {
            throw new InvalidInput(upgrade);
        }
        Verification.Result result = tampering != null
                ? Verification.Result.TAMPERED
                : differs != null ? Verification.Result.NOT_REPRODUCED : Verification.Result.VERIFIED;
        return new Verification(
                result,
                finding == null ? null : finding.text(),
                finding == null ? null : finding.seq(),
                trial(),
                seq(),
                recommendations,
                alerts,
                head(),
                fingerprint,
                pinned,
                List.of());
    }

    private boolean broke(String text) {
        broken = new Finding(seq() + 1, text);
        return false;
    }

    private void differ(long seq, String text) {
        differs = replaying() ? new Finding(seq, text) : differs;
    }

    private void endReplay(String advice) {
        replayDecision();
        upgrade = upgrade == null ? advice : upgrade;
    }

    private boolean replaying() {
        return differs == null && upgrade == null;
    }

    private void replayDecision() {
        if (replaying() && !decision.isEmpty()) {
            LedgerEvent first = decision.get(0);
            try {
                replay.check(decision.stream().map(LedgerEvent::entry).toList(), first.engine())
                        .ifPresentOrElse(found -> differ(found.seq(), Differences.describe(found)), this::compareLines);
            } catch (RuntimeException e) {
                // Events that were chained by hand can be impossible in any way at all.
                differ(
                        first.seq(),
                        "Event " + first.seq() + " and those that it led to cannot follow the events before them: "
                                + e.getMessage());
            }
        }
        decision.clear();
    }

    /** A line can say more than its entry: another label, another clinical date, or a member that reading passes over. */
    private void compareLines() {

        LedgerEvent first = decision.get(0);
        List<LedgerEvent> written = Chain.link(
                first.trial(),
                first.submission(),
                first.engine(),
                first.previous(),
                decision.stream().map(LedgerEvent::entry).toList());
        for (int i = 0; i < written.size() && replaying(); i++) {
            if (!written.get(i).hash().equals(decision.get(i).hash())) {
                differ(decision.get(i).seq(), Differences.describe(decision.get(i), written.get(i)));
            }
        }
    }

    record Finding(@Nullable Long seq, String text) {}
}

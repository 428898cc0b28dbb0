package org.doseledger.formats.conduct;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.util.ArrayList;
import java.util.List;
import org.doseledger.engine.audit.History;
import org.doseledger.engine.conduct.Outcome;
import org.doseledger.engine.conduct.Run;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.Edition;
import org.doseledger.formats.ExampleFiles;
import org.doseledger.formats.bundle.Verification;
import org.doseledger.formats.bundle.Verifier;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.event.LedgerEvent;

/** A trial driven as the service drives it: design files and JSON bodies in, chained lines out. */
public final class TrialRun extends Run {
    private final List<LedgerEvent> events = new ArrayList<>();
    private int linked;

    public TrialRun(String design) {
        this(design, Edition.CURRENT);
    }

    public TrialRun(String design, Edition edition) {
        super(design(design), edition);
    }

    /** An example under {@code approval: automatic}, with some pieces replaced. */
    public static TrialRun automatic(String example, String... replacements) {
        return new TrialRun(ExampleFiles.edited(example, replacements)
                .replace("approval: committee", "approval: automatic")
                .replaceAll("(?m)^control:.*\n", ""));
    }

    public static TrialDesign design(String text) {
        return DesignFiles.read(ExampleFiles.bytes(text));
    }

    @Override
    public TrialRun on(int newDay) {
        super.on(newDay);
        return this;
    }

    public Outcome amend(String design) {
        return amend(design(design));
    }

    public List<LedgerEvent> events() {
        for (; linked < decisions().size(); linked++) {
            String head = events.isEmpty()
                    ? Chain.START
                    : events.get(events.size() - 1).hash();
            events.addAll(Chain.link(
                    state().id(), "s" + events.size(), head, decisions().get(linked)));
        }
        return events;
    }

    public List<String> lines() {
        return events().stream().map(LedgerEvent::line).toList();
    }

    @Override
    public History history() {
        return new History(
                lines().stream().map(line -> LedgerEvent.parse(line).entry()).toList());
    }

    /** Asserts that the stored lines replay to exactly what was decided. */
    @Override
    public void assertReplays() {
        Verification found = new Verifier().verify(lines());
        assertThat(found.finding()).isNull();
        assertThat(found.events()).isEqualTo(state().seq());
    }

    @Override
    protected Request read(String body) throws JsonProcessingException {
        return EventJson.readRequest(EventJson.MAPPER.readTree(body));
    }
}

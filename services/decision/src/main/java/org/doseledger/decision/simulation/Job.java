package org.doseledger.decision.simulation;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.doseledger.engine.simulation.ScenarioResult;
import org.doseledger.formats.simulation.SimulationReport;
import org.jspecify.annotations.Nullable;

/**
 * One simulation, as far as it has come.
 *
 * @param restarts how often it was begun again because its process ended
 * @param result its stored form, once it is done
 */
public record Job(
        String id,
        String title,
        SimulationRequest request,
        State state,
        int percent,
        int restarts,
        Instant askedAt,
        @Nullable String result) {
    private static final int FORMAT = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A job is interrupted when it fails, and lost when one process after another has ended under it. */
    public enum State {
        WAITING,
        RUNNING,
        DONE,
        CANCELLED,
        INTERRUPTED,
        LOST
    }

    record Stored(int format, double seconds, List<ScenarioResult> scenarios) {}

    public boolean active() {
        return state == State.WAITING || state == State.RUNNING;
    }

    /** Empty until it is done. */
    public Optional<SimulationReport> report() {
        if (result == null) {
            return Optional.empty();
        }
        try {
            Stored stored = JSON.readValue(result, Stored.class);
            List<SimulationReport.Subject> subjects = request.arms().stream()
                    .map(arm -> new SimulationReport.Subject("Arm " + arm.id(), arm))
                    .toList();
            return Optional.of(
                    new SimulationReport(title, subjects, request.seed(), stored.seconds(), stored.scenarios()));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String store(List<ScenarioResult> scenarios, double seconds) {
        return JSON.valueToTree(new Stored(FORMAT, seconds, scenarios)).toString();
    }
}

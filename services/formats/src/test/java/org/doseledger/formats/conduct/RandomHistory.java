package org.doseledger.formats.conduct;

import java.util.List;
import java.util.Optional;
import org.doseledger.engine.conduct.Conduct;
import org.doseledger.engine.conduct.Outcome;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.DltReportRefused;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.formats.ExampleFiles;
import org.doseledger.formats.event.EventJson;

/** Throws every kind of submission at a trial, sensible or not, from a seed. */
public final class RandomHistory {
    private final RandomRequests requests;
    private final TrialRun run;

    public RandomHistory(String design, long seed) {
        requests = new RandomRequests(seed);
        run = new TrialRun(design);
    }

    /** Small variants of the three trials, which between them use every part of conduct. */
    public static List<String> designs() {
        String breast = ExampleFiles.edited(
                "breast-49.yaml", "patientsAtDose: 6", "patientsAtDose: 2", "patientsAtDose: 30", "patientsAtDose: 4");
        String adept = ExampleFiles.edited(
                "adept-ddr.yaml", "minFollowUpDays: 105", "minFollowUpDays: 20", "patients: 15", "patients: 6");
        return List.of(
                breast,
                breast.replace(
                                "earlierData: pooled}",
                                "earlierData: shifted, shifts: [{ranks: 0, prior: 0.5}, {ranks: 1, prior: 0.5}]}\n    populationOrder: concurrent")
                        .replace("size: 1", "size: 2"),
                adept,
                adept.replace("approval: committee", "approval: automatic")
                        .replace("windowDays: 413", "basis: calendar\n      windowDays: 413"),
                ExampleFiles.edited("concorde.yaml", "maxPatients: 30", "maxPatients: 10"));
    }

    public TrialRun run() {
        return run;
    }

    /** The outcome of one more submission, or empty when it was refused. */
    public Optional<Outcome> step() {
        Request request = requests.next(run.state());
        Actor actor = requests.authorOf(request);
        run.on(requests.day());
        try {
            return Optional.of(run.submit(actor, EventJson.readRequest(EventJson.write(request))));
        } catch (Refusal refusal) {
            if (request instanceof DltReported dlt) {
                run.record(Conduct.noteRefusedDlt(
                        run.state(), new DltReportRefused(dlt.patient(), refusal.getMessage()), run.context(actor)));
            }
            return Optional.empty();
        }
    }
}

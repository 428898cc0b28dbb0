package org.doseledger.formats.imports;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.audit.Trail;
import org.doseledger.engine.conduct.Conduct;
import org.doseledger.engine.conduct.Context;
import org.doseledger.engine.conduct.Outcome;
import org.doseledger.engine.conduct.Permissions;
import org.doseledger.engine.conduct.Randomiser;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.PatientImported;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.capture.SourceData;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.text.PatientIds;

/** An import that has been tried on a trial as it stands, and can be shown or submitted. */
public final class ImportPlan {
    private static final String NO_REASON_YET = "(to be given)";

    private final List<Entry> ledger;
    private final TrialState trial;
    private final Upload upload;
    private final Context context;
    private final SourceData data;
    private final Reconciler reconciler;
    private final List<Edits.Change> changes;
    private final String file;
    private final String sha256;
    private final String id;
    private final Outcome outcome;

    /**
     * Reads the files, reconciles them with the trial, and tries the result by the rules of conduct.
     *
     * @param ledger all the trial's entries, from the first
     * @throws InvalidInput naming the file, the row and the cause
     * @throws Refusal when the actor may not import
     */
    public ImportPlan(List<Entry> ledger, Upload upload, Actor actor, Instant now) {
        Permissions.require(actor, DataImported.Submission.class);
        this.ledger = List.copyOf(ledger);
        this.upload = upload;
        trial = TrialState.replay(ledger);
        context = new Context(actor, now, Randomiser.NEVER_CONTROL);
        LocalDate asOf = upload.asOf();
        if (asOf != null && (asOf.isAfter(trial.dateAt(now)) || asOf.isBefore(LocalDate.EPOCH))) {
            throw new InvalidInput(
                    "asOf",
                    0,
                    "The as-of date must be from 1970 to today, " + trial.dateAt(now) + ", not " + asOf + ".");
        }
        data = SourceData.read(
                upload.files(), upload.mapping(), trial.design(), upload.sheetOptions(), upload.missing());
        file = upload.description();
        sha256 = upload.sha256();
        // The reason is left out of the id, since it is the preview that shows whether one is needed.
        Reconciler unexplained = reconcile(NO_REASON_YET);
        reconciler = upload.reason() == null ? unexplained : reconcile(upload.reason());
        changes = reconciler.changes();
        if (changes.size() > DataImported.MAX_CHANGES) {
            throw new InvalidInput("The import would make " + changes.size() + " changes, and the limit is "
                    + DataImported.MAX_CHANGES + ". Import the earlier patients first, and then the whole file.");
        }
        id = trial.movedAt() + "-"
                + Upload.sha256(trial.id() + EventJson.write(batch(unexplained.changes())))
                        .substring(0, 12);
        outcome = changes.isEmpty() ? new Outcome(List.of(), trial) : decide();
    }

    public ImportPreview preview() {
        List<String> notes = new ArrayList<>(data.notes());
        if (!data.untreated().isEmpty()) {
            notes.add("Passed over, having no start of treatment: " + String.join(", ", data.untreated()) + ".");
        }
        if (changes.stream()
                .anyMatch(change ->
                        change.request() instanceof PatientImported.Submission patient && patient.asOf() != null)) {
            notes.add("The table has no dates. Those shown are worked out from " + upload.asOf()
                    + ", and the ledger will say so.");
        }
        return new ImportPreview(
                id,
                file,
                sha256,
                data.patients().size(),
                lines(),
                lacksReason(),
                Stream.of(losses(), reconciler.warnings(), data.warnings())
                        .flatMap(List::stream)
                        .toList(),
                reconciler.edits().stream()
                        .flatMap(each -> each.heldBack().stream())
                        .toList(),
                reconciler.missing(),
                notes,
                outlooks(),
                data.understanding());
    }

    /**
     * What to submit; empty when the files hold nothing new.
     *
     * @param previewId of the preview that the user saw
     * @throws Refusal when that preview showed something else, or a reason is needed and was not given
     */
    public Optional<DataImported.Submission> submission(String previewId) {
        if (changes.isEmpty()) {
            return Optional.empty();
        }
        if (!previewId.equals(id)) {
            boolean moved = previewId.matches("\\d+-\\p{XDigit}+") && !previewId.startsWith(trial.movedAt() + "-");
            throw moved
                    ? Refusal.conflict(
                            "trial-moved", "The trial has moved since the preview. Preview the import again.")
                    : Refusal.conflict(
                            "not-previewed",
                            "These files and options are not those of that preview. Preview the import again.");
        }
        if (lacksReason()) {
            Edits.Change first = changes.stream()
                    .filter(Edits.Change::needsReason)
                    .findFirst()
                    .orElseThrow();
            throw Refusal.malformed(
                    "reason-required",
                    "The import changes values that are already recorded, so it needs a reason. The first is patient "
                            + first.patient() + "'s, in " + first.place() + ".");
        }
        return Optional.of(batch(changes));
    }

    private Reconciler reconcile(String reason) {
        Set<String> override =
                upload.override().stream().map(PatientIds::folded).collect(Collectors.toSet());
        return new Reconciler(
                new Edits.Setting(
                        trial,
                        new Provenance(ledger),
                        trial.dateAt(context.recordedAt()),
                        upload.asOf(),
                        reason,
                        override),
                data);
    }

    private boolean lacksReason() {
        return upload.reason() == null && changes.stream().anyMatch(Edits.Change::needsReason);
    }

    private DataImported.Submission batch(List<Edits.Change> some) {
        return new DataImported.Submission(
                file,
                sha256,
                trial.movedAt(),
                some.stream().map(Edits.Change::request).toList());
    }

    private Outcome decide() {
        try {
            return Conduct.decide(trial, batch(changes), context);
        } catch (Refusal refusal) {
            throw locate(refusal);
        }
    }

    /** Conduct refuses a batch as a whole. Halving finds the first patient with whom it is refused, in few tries. */
    private InvalidInput locate(Refusal whole) {
        List<Edits> patients = reconciler.edits().stream()
                .filter(each -> !each.changes().isEmpty())
                .toList();
        Refusal refusal = whole;
        int accepted = 0;
        int refused = patients.size();
        while (refused - accepted > 1) {
            int middle = (accepted + refused) / 2;
            try {
                Conduct.decide(
                        trial,
                        batch(patients.stream()
                                .limit(middle)
                                .flatMap(each -> each.changes().stream())
                                .toList()),
                        context);
                accepted = middle;
            } catch (Refusal earlier) {
                refusal = earlier;
                refused = middle;
            }
        }
        Edits culprit = patients.get(refused - 1);
        String place = culprit.changes().size() == 1
                ? culprit.changes().get(0).place()
                : culprit.source().id().place();
        return new InvalidInput(place, 0, refusal.getMessage());
    }

    private List<ImportPreview.Line> lines() {
        List<Trail.Line> trail = Trail.of(
                Stream.concat(ledger.stream(), outcome.entries().stream()).toList());
        Iterator<Edits.Change> asked = changes.iterator();
        List<ImportPreview.Line> lines = new ArrayList<>();
        for (Entry entry : outcome.entries()) {
            boolean derived =
                    entry.event() instanceof DataImported || entry.actor().equals(Actor.SYSTEM);
            Edits.Change change = derived ? null : asked.next();
            lines.add(new ImportPreview.Line(
                    entry.type(),
                    change == null ? null : change.patient(),
                    change == null ? null : change.place(),
                    trail.get((int) entry.seq() - 1).sentence()));
        }
        return lines;
    }

    /** Judged on the states before and after, so that no way of losing a DLT or follow-up goes unmentioned. */
    private List<String> losses() {
        Map<String, Patient> after =
                outcome.state().patients().collect(Collectors.toMap(Patient::id, patient -> patient));
        List<String> losses = new ArrayList<>();
        for (Patient was : trial.patients().filter(Patient::evaluable).toList()) {
            Patient now = requireNonNull(after.get(was.id()));
            FollowUp followUp = trial.followedAs(was).followUp();
            int days = was.days(followUp, trial.today());
            if (was.hasDlt(followUp) && !(now.evaluable() && now.hasDlt(followUp))) {
                losses.add("Patient " + was.id() + "'s DLT would no longer count.");
            } else if (!Objects.equals(was.dose(), now.dose())) {
                losses.add("Patient " + was.id() + (now.hasDlt(followUp) ? ", who has a DLT," : "")
                        + " would move from dose " + was.dose() + " to dose " + now.dose() + ".");
            } else if (!now.hasDlt(followUp) && now.days(followUp, trial.today()) < days) {
                losses.add("Patient " + was.id() + "'s follow-up would fall from " + days + " to "
                        + now.days(followUp, trial.today()) + " days.");
            }
        }
        return losses;
    }

    private List<ImportPreview.Outlook> outlooks() {
        return outcome.state().arms().stream()
                .flatMap(arm -> arm.tracks().stream()
                        .map(track -> new ImportPreview.Outlook(
                                arm.id(),
                                track.population(),
                                trial.arm(arm.id())
                                        .flatMap(before -> before.track(track.population()))
                                        .orElseThrow()
                                        .recommendation(),
                                track.recommendation())))
                .toList();
    }
}

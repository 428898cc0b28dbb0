package org.doseledger.decision.report;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;
import org.doseledger.decision.review.ArmReview;
import org.doseledger.decision.review.ArmSummary;
import org.doseledger.decision.review.Changes;
import org.doseledger.engine.audit.Trail;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.plot.Pdf;
import org.doseledger.formats.table.TableExport;
import org.jspecify.annotations.Nullable;

/** An arm at one point in its history, with all that a reader needs to redo the analysis. */
public final class ArmReport {
    private static final int PRINTED_WIDTH = 650;
    private static final int PLOT_WIDTH = 760;
    private static final int PATIENTS_A_SHEET = 40;

    private final Pdf pdf = new Pdf();
    private final ArmReview review;
    private final boolean concluding;
    private final String hash;
    private final long latest;
    private final @Nullable Meeting meeting;

    /** The meeting that the data were locked for, and what has arrived since. */
    public record Meeting(String name, List<Trail.Line> later) {}

    private ArmReport(ArmReview review, boolean concluding, String hash, long latest, @Nullable Meeting meeting) {
        this.review = review;
        this.concluding = concluding;
        this.hash = hash;
        this.latest = latest;
        this.meeting = meeting;
    }

    @CheckedTemplate(basePath = "report", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance armReport(ArmReport report);
    }

    /**
     * What a committee reads before it decides.
     *
     * @param hash of the last event that the review takes into account
     * @param latest the ledger's last event now
     */
    public static byte[] doseReview(ArmReview review, String hash, long latest, @Nullable Meeting meeting) {
        return new ArmReport(review, false, hash, latest, meeting).write();
    }

    /** The arm's outcome. It is marked as interim until the arm has one. */
    public static byte[] finalReport(ArmReview review, String hash) {
        return new ArmReport(review, true, hash, review.summary().trial().seq(), null).write();
    }

    private byte[] write() {
        ArmSummary summary = review.summary();
        pdf.attach("design.yaml", DesignFiles.toYaml(trial().design()));
        pdf.attach(
                "patients.csv",
                TableExport.csv(summary.arm().engine(), summary.arm().history(summary.track(), trial().today())));
        return pdf.write(Templates.armReport(this).render());
    }

    public String title() {
        return concluding ? "Final report" : "Dose review";
    }

    public ArmReview review() {
        return review;
    }

    public TrialState trial() {
        return review.summary().trial();
    }

    public String hash() {
        return hash;
    }

    public long latest() {
        return latest;
    }

    public @Nullable Meeting meeting() {
        return meeting;
    }

    public boolean interim() {
        return concluding && review.recommendation().finalDose() == null;
    }

    public @Nullable Changes changes() {
        return concluding ? null : review.changes();
    }

    public Pdf.Figure toxicity() {
        return pdf.place(review.plots().toxicity(PLOT_WIDTH, 260), PRINTED_WIDTH);
    }

    public Pdf.Figure method() {
        return pdf.place(review.plots().method(PLOT_WIDTH, 260), PRINTED_WIDTH);
    }

    public boolean hasOrderings() {
        return review.design().orderings().size() > 1;
    }

    public Pdf.Figure orderings() {
        return pdf.place(review.plots().orderings(PLOT_WIDTH, 200), PRINTED_WIDTH);
    }

    public List<Pdf.Figure> timelines() {
        return review.plots().timelines(PLOT_WIDTH, PATIENTS_A_SHEET).stream()
                .map(plot -> pdf.place(plot, PRINTED_WIDTH))
                .toList();
    }

    public String command() {
        String population = review.summary().track().population();
        return "doseledger recommend design.yaml patients.csv --arm "
                + review.design().id() + (population == null ? "" : " --population " + population);
    }

    /** The trial's design with this arm alone, since the others play no part in its analysis. */
    public String design() {
        TrialDesign whole = trial().design();
        return DesignFiles.toYaml(new TrialDesign(
                whole.trial(),
                whole.title(),
                whole.seed(),
                whole.approval(),
                whole.timeZone(),
                whole.control(),
                List.of(review.design()),
                whole.committee()));
    }
}

package org.doseledger.engine.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/** Everything that BOIN, TITE-BOIN or 3+3 will do at a dose, worked out before the trial for a protocol or a ward. */
public final class DecisionTable {
    private static final int MOST_PATIENTS = 60;

    /** A table with pending patients grows with the cube of this. */
    private static final int MOST_PATIENTS_WITH_PENDING = 18;

    private final ArmDesign arm;

    /** Null under 3+3. */
    private final @Nullable BoinRule rule;

    /** @param threshold the sum of pending weights on which a move of two turns; otherwise NaN */
    public record Cell(Move move, double threshold) {
        public String words() {
            return switch (move) {
                case UP -> "up";
                case UP_OR_STAY -> "up from a weight of " + Words.decimals(threshold, 2) + ", else stay";
                case STAY -> "stay";
                case STAY_OR_DOWN -> "stay over a weight of " + Words.decimals(threshold, 2) + ", else down";
                case DOWN -> "down";
                case ELIMINATE -> "down, and bar the dose";
                case WAIT -> "wait";
            };
        }
    }

    private DecisionTable(ArmDesign arm, @Nullable BoinRule rule) {
        this.arm = arm;
        this.rule = rule;
    }

    /** Empty under a method that fits a curve, whose next dose depends on every dose's patients. */
    public static Optional<DecisionTable> of(ArmDesign arm) {
        if (arm.method() instanceof BoinKeys keys) {
            return Optional.of(new DecisionTable(arm, new BoinRule(keys, arm.target())));
        }
        return arm.method() instanceof ThreePlusThree ? Optional.of(new DecisionTable(arm, null)) : Optional.empty();
    }

    /** Whether a move depends on patients who are still in follow-up. */
    public boolean hasPending() {
        return arm.method() instanceof TiteBoin;
    }

    /** Whether backfill is among a dose's patients. Under 3+3 only its DLTs count. */
    public boolean countsBackfill() {
        return rule != null;
    }

    /** The most patients at a dose that the rows go up to. */
    public int mostPatients() {
        return rule == null
                ? 2 * ThreePlusThreeMethod.COHORT
                : Math.min(
                        arm.maxPatients(),
                        hasPending() ? Math.max(arm.cohort().size(), MOST_PATIENTS_WITH_PENDING) : MOST_PATIENTS);
    }

    /** The move from a dose with so many patients, of whom so many have a DLT and so many are pending. */
    public Cell at(int patients, int dlts, int pending) {
        if (rule == null) {
            return new Cell(ThreePlusThreeMethod.move(patients, dlts), Double.NaN);
        }
        if (dlts >= rule.fewestDlts(patients, rule.keys.eliminateAt())) {
            return new Cell(Move.ELIMINATE, Double.NaN);
        }
        Move move = rule.move(patients, dlts, pending, pending);
        if (move != Move.UP_OR_STAY && move != Move.STAY_OR_DOWN) {
            return new Cell(move, Double.NaN);
        }
        double threshold = rule.threshold(patients, dlts, pending);
        if (threshold < 0) {
            return new Cell(move == Move.UP_OR_STAY ? Move.UP : Move.STAY, Double.NaN);
        }
        if (threshold > pending) {
            return new Cell(move == Move.UP_OR_STAY ? Move.STAY : Move.DOWN, Double.NaN);
        }
        return new Cell(move, threshold);
    }

    public List<String> header() {
        if (hasPending()) {
            return List.of("Patients", "DLTs", "Pending", "Then");
        }
        List<String> header = new ArrayList<>(
                List.of("Patients", "Up with DLTs at most", "Down with at least", "Barred with at least"));
        if (rule != null && rule.keys.extraSafe()) {
            header.add("At the lowest dose, stop with at least");
        }
        return header;
    }

    /** Under {@link #header}. A dash is a move that no number of DLTs makes. */
    public List<List<String>> rows() {
        int every = rule == null || hasPending() ? arm.cohort().size() : 1;
        List<List<String>> rows = new ArrayList<>();
        for (int patients = every; patients <= Math.min(MOST_PATIENTS, mostPatients()); patients += every) {
            rows.addAll(hasPending() ? rowsWithPending(patients) : List.of(boundaries(patients)));
        }
        return rows;
    }

    /** How to read the rows. */
    public String note() {
        String note =
                "Count everybody at the last cohort's dose. A dose is barred with all above it, and a move up to a barred dose is a stay.";
        return hasPending()
                ? note + " A weight is the sum of the pending patients' weights."
                : note + " Between up and down, stay.";
    }

    private List<String> boundaries(int patients) {
        List<Move> moves = IntStream.rangeClosed(0, patients)
                .mapToObj(dlts -> at(patients, dlts, 0).move())
                .toList();
        int barred = moves.indexOf(Move.ELIMINATE);
        List<Integer> counts = new ArrayList<>(List.of(
                patients,
                moves.lastIndexOf(Move.UP),
                moves.contains(Move.DOWN) ? moves.indexOf(Move.DOWN) : barred,
                barred));
        if (rule != null && rule.keys.extraSafe()) {
            counts.add(rule.fewestDlts(patients, rule.keys.eliminateAt() - BoinKeys.EXTRA_SAFE_OFFSET));
        }
        return counts.stream()
                .map(count -> count < 0 || count > patients ? "-" : count.toString())
                .toList();
    }

    private List<List<String>> rowsWithPending(int patients) {
        List<List<String>> rows = new ArrayList<>();
        for (int dlts = 0; dlts <= patients; dlts++) {
            Cell complete = at(patients, dlts, 0);
            if (complete.move() == Move.ELIMINATE) {
                rows.add(List.of(String.valueOf(patients), range(dlts, patients), "any", complete.words()));
                break;
            }
            int first = 0;
            for (int pending = 0; pending <= patients - dlts; pending++) {
                Cell cell = at(patients, dlts, pending);
                if (pending == patients - dlts || !cell.equals(at(patients, dlts, pending + 1))) {
                    rows.add(List.of(
                            String.valueOf(patients), String.valueOf(dlts), range(first, pending), cell.words()));
                    first = pending + 1;
                }
            }
        }
        return rows;
    }

    private static String range(int first, int last) {
        return first == last ? String.valueOf(first) : first + " to " + last;
    }
}

package org.doseledger.engine.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.doseledger.engine.design.ArmDesign;

/** An arm's doses by their place in the listed order, with what the design says of how they follow one another. */
public final class Ladder {
    private final List<String> ids;
    private final Map<String, Integer> places = new HashMap<>();
    private final int[] furthestStep;
    private final int[][] ranks;
    private final int[][] byRank;
    private final long[] predecessors;
    private final double[] amounts;

    public Ladder(ArmDesign arm) {
        ids = arm.doseIds();
        int size = ids.size();
        amounts = arm.doses().stream()
                .mapToDouble(dose -> Objects.requireNonNullElse(dose.amount(), Double.NaN))
                .toArray();
        furthestStep = new int[size];
        for (int dose = 0; dose < size; dose++) {
            places.put(ids.get(dose), dose);
            int step = dose + 1;
            while (step < size && arm.doses().get(step).optional()) {
                step++;
            }
            furthestStep[dose] = step < size ? step : Math.min(dose + 1, size - 1);
        }
        ranks = new int[arm.orderings().size()][size];
        byRank = new int[ranks.length][size];
        predecessors = new long[size];
        Arrays.fill(predecessors, DoseSet.ALL);
        for (int ordering = 0; ordering < ranks.length; ordering++) {
            long before = 0;
            for (int rank = 0; rank < size; rank++) {
                int dose = ids.indexOf(arm.orderings().get(ordering).doses().get(rank));
                ranks[ordering][dose] = rank;
                byRank[ordering][rank] = dose;
                predecessors[dose] &= before;
                before |= DoseSet.of(dose);
            }
        }
    }

    public int size() {
        return furthestStep.length;
    }

    public int top() {
        return size() - 1;
    }

    public String id(int dose) {
        return ids.get(dose);
    }

    /** NaN when the design does not state it. */
    public double amount(int dose) {
        return amounts[dose];
    }

    /** The ids of a set of doses, in the listed order. */
    public List<String> ids(long doses) {
        List<String> named = new ArrayList<>();
        for (long rest = doses & DoseSet.upTo(top()); rest != 0; rest &= rest - 1) {
            named.add(id(DoseSet.lowest(rest)));
        }
        return List.copyOf(named);
    }

    public int place(String id) {
        Integer place = places.get(id);
        if (place == null) {
            throw new IllegalArgumentException(
                    "There is no dose \"" + id + "\"; the doses are " + String.join(", ", ids));
        }
        return place;
    }

    /** Where the longest step from a dose ends: past any optional doses, at the one after them. */
    public int furthestStep(int dose) {
        return furthestStep[dose];
    }

    /** A dose's rank under an ordering. Both count from 0. */
    public int rank(int ordering, int dose) {
        return ranks[ordering][dose];
    }

    public int doseAt(int ordering, int rank) {
        return byRank[ordering][rank];
    }

    /** A dose and those under it in one ordering. */
    public long upTo(int ordering, int dose) {
        long doses = 0;
        for (int rank = ranks[ordering][dose]; rank >= 0; rank--) {
            doses |= DoseSet.of(byRank[ordering][rank]);
        }
        return doses;
    }

    /** The doses that precede one in every ordering. */
    public long predecessors(int dose) {
        return predecessors[dose];
    }
}

package org.doseledger.formats.sheet;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The doubts of one reading, parted into those that stand and those that its mapping has settled. */
public final class Doubts {
    private static final int MOST_SHOWN = 500;

    private final List<String> settled;
    private final Set<Doubt> standing = new LinkedHashSet<>();
    private final Set<String> passed = new LinkedHashSet<>();
    private final Set<String> shown = new HashSet<>();
    private boolean more;

    /** Takes the keys that a mapping lists. */
    public Doubts(List<String> settled) {
        this.settled = List.copyOf(settled);
    }

    /** Gives whether it stands. */
    public boolean raise(Doubt.Kind kind, String subject, String text) {
        return raise(new Doubt(kind, subject, text));
    }

    /** Gives whether it stands. */
    public boolean raise(Doubt doubt) {
        if (doubt.isAmong(settled)) {
            passed.add(doubt.key());
            return false;
        }
        if (standing.size() >= MOST_SHOWN && (doubt.kind().settlesAsAWhole() || shown.contains(doubt.key()))) {
            more = true;
        } else {
            standing.add(doubt);
            shown.add(doubt.key());
        }
        return true;
    }

    /** Whether the mapping has settled this, for a doubt that would be raised under another key. */
    public boolean settles(Doubt.Kind kind, String subject) {
        String key = new Doubt(kind, subject, "").key();
        boolean listed = settled.stream().anyMatch(key::equalsIgnoreCase);
        if (listed) {
            passed.add(key);
        }
        return listed;
    }

    /** A long list is cut short, but never by a patient's death or DLT. */
    public List<String> warnings() {
        List<String> warnings =
                new ArrayList<>(standing.stream().map(Doubt::warning).toList());
        if (more) {
            warnings.add("There are more warnings than can be listed.");
        }
        return warnings;
    }

    /** Says what was settled, if anything was. */
    public List<String> notes() {
        return passed.isEmpty()
                ? List.of()
                : List.of("Settled by the mapping: "
                        + String.join(", ", passed.stream().limit(MOST_SHOWN).toList()) + ".");
    }
}

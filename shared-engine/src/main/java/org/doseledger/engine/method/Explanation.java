package org.doseledger.engine.method;

import java.util.List;

/** A method's reasons for one decision, in its own terms. Each is asked for only when it applies. */
public interface Explanation {
    /** Why it aims at a dose: a sentence without its full stop, which "but" can follow. */
    String aim(int aim);

    /** Why a dose is given in place of the aim: a whole sentence. */
    String instead(int aim, int dose);

    /** The name under which the method's own bar is listed beside the restrictions. */
    default String barName() {
        return "method";
    }

    /** Why the method bars a dose: a clause that can follow "but". */
    default String bar(int dose) {
        return "the method bars it";
    }

    /** Further sentences on the next dose, such as why the method waits. */
    default List<String> remarks() {
        return List.of();
    }

    /** How it came to its final dose, which may be none: a whole sentence. */
    String outcome(int dose, int byObservedRate);

    /** What is doubtful about giving a dose. */
    default List<String> warnings(int aim, int dose) {
        return List.of();
    }
}

package org.doseledger.engine.method;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.model.Candidates;
import org.doseledger.engine.model.Fit;

/** Every method that a design file can name, and the one place where each is started. */
public final class Methods {
    private Methods() {}

    /**
     * Works out once what depends only on the design, for the populations from {@code first} up to but not including
     * {@code end}, which share a likelihood.
     */
    public static Prepared prepare(ArmDesign arm, int first, int end) {
        Candidates candidates = new Candidates(arm, first, end);
        return simulated -> new CrmMethod(
                arm, candidates, simulated ? Fit.quick(candidates, arm.mostPatients()) : Fit.exact(candidates));
    }

    /** Immutable, small, and safe to share between threads. */
    public interface Prepared {
        /** A method for one thread. One that is {@code simulated} may fit more quickly, on outcomes that only grow. */
        DoseMethod start(boolean simulated);
    }
}

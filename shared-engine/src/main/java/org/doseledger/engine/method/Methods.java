package org.doseledger.engine.method;

import java.util.List;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Method;
import org.doseledger.engine.model.Candidates;
import org.doseledger.engine.model.Fit;
import org.doseledger.engine.rules.Restriction;
import org.doseledger.engine.rules.Rules;

/** Every method that a design file can name, and the one place where each is started. */
public final class Methods {
    /** The name of the method that an arm has without the key. It has no keys of its own. */
    public static final String CRM = "crm";

    /** The others. Each is a record whose components are its keys. */
    public static final List<Entry> ALL = List.of(
            new Entry(Boin.NAME, Boin.class),
            new Entry(TiteBoin.NAME, TiteBoin.class),
            new Entry(ThreePlusThree.NAME, ThreePlusThree.class),
            new Entry(Blrm.NAME, Blrm.class));

    /** A live fit in two dimensions takes about as long as so many in one. */
    private static final int BLRM_FITS = 30;

    private Methods() {}

    /** What an arm's method does with its figures, in sentences for a protocol. */
    public static List<String> describe(ArmDesign arm) {
        Method method = arm.method();
        return method == null ? CrmExplanation.describe(arm) : method.describe(arm);
    }

    /** The work of one live recommendation, in fits of the CRM under one ordering. */
    public static int fits(ArmDesign arm) {
        return arm.method() instanceof Blrm ? BLRM_FITS : arm.orderings().size();
    }

    /**
     * Works out once what depends only on the design, for the populations from {@code first} up to but not including
     * {@code end}, which share a likelihood.
     */
    public static Prepared prepare(ArmDesign arm, int first, int end) {
        if (arm.method() instanceof BoinKeys keys) {
            return simulated -> new BoinMethod(arm, keys);
        } else if (arm.method() instanceof ThreePlusThree keys) {
            return simulated -> new ThreePlusThreeMethod(keys);
        } else if (arm.method() instanceof Blrm keys) {
            return simulated -> new BlrmMethod(arm, keys, simulated);
        }
        Candidates candidates = new Candidates(arm, first, end);
        Restriction[] restrictions = Rules.restrictionsOf(arm).toArray(Restriction[]::new);
        return simulated -> new CrmMethod(
                arm,
                restrictions,
                candidates,
                simulated ? Fit.quick(candidates, arm.mostPatients()) : Fit.exact(candidates));
    }

    /** A method's name in a design file, and its record. */
    public record Entry(String name, Class<? extends Method> type) {}

    /** Immutable, small, and safe to share between threads. */
    public interface Prepared {
        /** A method for one thread. One that is {@code simulated} may fit more quickly, on outcomes that only grow. */
        DoseMethod start(boolean simulated);
    }
}

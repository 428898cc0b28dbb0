package org.doseledger.engine.design;

/** The largest design that is accepted. Each keeps the time and memory of one decision bounded. */
public final class Limits {
    public static final int ARMS = 100;
    /** The rules keep a set of doses in the bits of one {@code long}. */
    public static final int DOSES = 50;

    public static final int ORDERINGS = 200;
    /** Orderings times every combination of the populations' shifts. */
    public static final int MODELS = 1000;

    public static final int PATIENTS = 5000;
    /** The patients that a design's backfill may bring one dose to. */
    public static final int BACKFILL = 100;

    /** A dose's amount lies between this and its reciprocal. */
    public static final double AMOUNT = 1e15;

    public static final int POPULATIONS = 10;
    public static final int SHIFT_RANKS = 10;
    /** Of restrictions, and of stopping rules. */
    public static final int RULES = 20;

    public static final int WEIGHT_POINTS = 100;
    public static final int DAYS = 3660;
    public static final int RATIO = 20;
    public static final int SIGNATURES = 10;
    public static final int ID_LENGTH = 64;
    public static final int LABEL_LENGTH = 500;
    /** The largest whole number that every JSON reader keeps exactly. */
    public static final long SEED = (1L << 53) - 1;

    private Limits() {}
}

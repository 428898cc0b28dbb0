package org.doseledger.engine.simulation;

/**
 * How much to simulate. The results depend on {@code trials}, {@code seed} and {@code conduct} alone.
 *
 * @param trials for each scenario
 * @param maxFits the most model fits that may be asked for; one thread does one to four million a second
 */
public record SimulationOptions(int trials, long seed, int threads, long maxFits, SimulatedConduct conduct) {
    public static final int MAX_TRIALS = 10_000_000;
    public static final int MAX_THREADS = 256;
    public static final long DEFAULT_MAX_FITS = 10_000_000_000L;

    public SimulationOptions {
        if (trials < 1 || trials > MAX_TRIALS) {
            throw new IllegalArgumentException(
                    "The number of trials must be from 1 to " + MAX_TRIALS + ", but is " + trials);
        }
        if (threads < 1 || threads > MAX_THREADS) {
            throw new IllegalArgumentException(
                    "The number of threads must be from 1 to " + MAX_THREADS + ", but is " + threads);
        }
    }

    /** Under published conduct. */
    public SimulationOptions(int trials, long seed, int threads, long maxFits) {
        this(trials, seed, threads, maxFits, SimulatedConduct.PUBLISHED);
    }

    public SimulationOptions under(SimulatedConduct other) {
        return new SimulationOptions(trials, seed, threads, maxFits, other);
    }

    public static SimulationOptions of(int trials, long seed, int threads) {
        return new SimulationOptions(trials, seed, threads, DEFAULT_MAX_FITS);
    }
}

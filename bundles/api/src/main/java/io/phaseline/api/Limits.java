package io.phaseline.api;

/** The bounds that hold for every job, wherever it runs. */
public final class Limits {
    /** The most signal-operator calls in one result. */
    public static final int MAX_DEGREE = 1 << 25;

    /** The rounding error that one phase adds; those of a sequence add up like a random walk. */
    private static final double ROUNDING_PER_PHASE = 4e-16;

    private Limits() {}

    /** Returns the tolerance below which phases stored as doubles cannot be trusted at this degree. */
    public static double smallestTolerance(int degree) {
        return Math.max(1e-15, ROUNDING_PER_PHASE * Math.sqrt(degree + 1.0));
    }
}

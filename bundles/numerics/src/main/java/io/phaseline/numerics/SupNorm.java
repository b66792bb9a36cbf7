package io.phaseline.numerics;

import io.phaseline.api.ComplexVector;

/**
 * The largest modulus of a polynomial on the unit circle.
 *
 * <p>The bounds rest on one fact: at distance t from its maximum, a polynomial of degree d has fallen by no more than
 * the factor cos(d t / 2). So on a grid of N points, the maximum is at most the grid's divided by cos(π d / 2N).
 */
public final class SupNorm {
    /** From here up, whether the norm exceeds 1 and how a solver should proceed depend on its exact value. */
    private static final double EXACT_ABOVE = 0.99;

    /** Squares of moduli outside 2^±400 would leave the range of doubles. */
    private static final int SAFE_EXPONENT = 400;

    /** The largest modulus, and an angle in [0, 2π) at which it is reached. */
    public record Peak(double value, double angle) {}

    private SupNorm() {}

    /** Returns the maximum to within rounding. */
    public static Peak of(ComplexVector p) {
        double largest = 0;
        for (int k = 0; k < p.size(); k++) {
            largest = Math.max(largest, Math.max(Math.abs(p.re(k)), Math.abs(p.im(k))));
        }
        if (largest == 0 || !Double.isFinite(largest)) {
            return new Peak(largest, 0);
        }
        if (p.size() == 1) {
            return new Peak(Math.hypot(p.re(0), p.im(0)), 0);
        }
        int exponent = Math.getExponent(largest);
        double unit = Math.abs(exponent) > SAFE_EXPONENT ? Math.scalb(1.0, exponent) : 1;
        Peak peak = new PeakSearch(p.times(1 / unit)).highest();
        return new Peak(peak.value() * unit, peak.angle());
    }

    /** Returns the maximum where it is above 0.99, and otherwise an upper bound that is at most 9% too high. */
    public static double estimate(ComplexVector p) {
        double bound = gridBound(p, 3.9);
        return bound <= EXACT_ABOVE && bound > Math.scalb(1.0, -SAFE_EXPONENT) ? bound : of(p).value();
    }

    /** Returns an upper bound that is at most 42% too high, or NaN where a coefficient is. */
    public static double bound(ComplexVector p) {
        return gridBound(p, 1.99);
    }

    private static double gridBound(ComplexVector p, double pointsPerDegree) {
        int length = Samples.foldedLengthFor(p.size());
        int blocks = Fourier.fastLength((int) Math.ceil(pointsPerDegree * (p.size() - 1) / length));
        // Blocks L to 2L - 1 are a uniform grid too, and for a real polynomial their second half mirrors the first.
        int from = p.isReal() ? blocks : 0;
        int count = p.isReal() ? (blocks + 1) / 2 : blocks;
        int middle = from + count / 2;
        double[] largest = new double[2];
        Parallel.both(
                length * (count / 2),
                () -> largest[0] = largestSquare(p, length, middle, from + count),
                () -> largest[1] = largestSquare(p, length, from, middle));
        return Math.sqrt(Math.max(largest[0], largest[1]))
                / Math.cos(Math.PI * (p.size() - 1) / (2.0 * blocks * length));
    }

    private static double largestSquare(ComplexVector p, int length, int from, int to) {
        double largest = 0;
        if (from < to) {
            Samples samples = new Samples(p, length, 0);
            for (int block = from; block < to; block++) {
                largest = Math.max(largest, samples.squaredModuli(block));
            }
        }
        return largest;
    }
}

package io.phaseline.numerics;

import io.phaseline.api.solver.ComplementaryPair;

/** Measures how far a pair is from |a|² + |b|² = 1. */
public final class Complementarity {
    private Complementarity() {}

    /**
     * Returns the largest | |a|² + |b|² - 1 | on a grid with at least two points for each coefficient, which determines
     * the function. Between the points it can be a few times larger. NaN stays NaN.
     */
    public static double residual(ComplementaryPair pair) {
        int length = Samples.lengthFor(pair.b().size());
        boolean real = pair.aStar().isReal() && pair.b().isReal();
        double[] largest = new double[2];
        Parallel.both(
                real ? length : 2 * length,
                () -> largest[0] = onBlock(pair, length, 0, real),
                () -> largest[1] = onBlock(pair, length, 1, real));
        return Math.max(largest[0], largest[1]);
    }

    private static double onBlock(ComplementaryPair pair, int length, int block, boolean real) {
        Samples a = new Samples(pair.aStar(), length, 0);
        Samples b = new Samples(pair.b(), length, 0);
        int count = a.evaluate(block, real);
        b.evaluate(block, real);
        a.square(count);
        b.square(count);
        double largest = 0;
        for (int j = a.re; j < a.re + count; j++) {
            double deviation = Math.abs(a.data[j] + b.data[j] - 1);
            if (deviation > largest || Double.isNaN(deviation)) {
                largest = deviation;
            }
        }
        return largest;
    }
}

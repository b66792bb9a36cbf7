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
        Samples a = new Samples(pair.aStar(), length, 0);
        Samples b = new Samples(pair.b(), length, 0);
        double largest = 0;
        for (int block = 0; block < 2; block++) {
            int current = block;
            Parallel.both(length, () -> a.squaredModuli(current), () -> b.squaredModuli(current));
            for (int j = a.re; j < a.re + length; j++) {
                double deviation = Math.abs(a.data[j] + b.data[j] - 1);
                if (deviation > largest || Double.isNaN(deviation)) {
                    largest = deviation;
                }
            }
        }
        return largest;
    }
}

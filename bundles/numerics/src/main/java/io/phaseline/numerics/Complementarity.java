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
        // For a real pair, block 2 and its mirror image are such a grid.
        for (int block : pair.aStar().isReal() && pair.b().isReal() ? new int[] {2} : new int[] {0, 1}) {
            Parallel.both(length, () -> a.squaredModuli(block), () -> b.squaredModuli(block));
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

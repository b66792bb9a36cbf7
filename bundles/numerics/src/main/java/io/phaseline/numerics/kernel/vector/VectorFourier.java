package io.phaseline.numerics.kernel.vector;

import static io.phaseline.numerics.kernel.vector.VectorKernels.LANES;

import io.phaseline.numerics.kernel.FourierKernel;
import io.phaseline.numerics.kernel.PortableFourier;
import io.phaseline.numerics.kernel.UnitRoots;

/**
 * Orders the passes of a transform: radix 4, depth first until a block fits the first-level cache, then pass by pass
 * down to single vectors, whose lanes are transformed in place.
 */
final class VectorFourier implements FourierKernel {
    /** Roots are tabulated for this many points, to stay in cache. A block past them is moved onto block 0. */
    static final int TABULATED = 1 << 14;

    /** A block of this length, 16 KiB, stays in the first-level cache over all its passes. */
    private static final int CACHED = 1 << 10;

    private static final double[] ROOTS = Butterflies.roots(0, TABULATED / (4 * LANES));

    private final FourierKernel narrow = new PortableFourier();

    @Override
    public void forward(double[] x, int re, int im, int n, long block) {
        if (n < LANES) {
            narrow.forward(x, re, im, n, block);
        } else {
            Primer.before(n);
            split(x, re, im, n, block);
        }
    }

    private static void split(double[] x, int re, int im, int n, long block) {
        if (n <= TABULATED && (block + 1) * n > TABULATED) {
            Twist.apply(x, re, im, n, UnitRoots.turn(block * n));
            split(x, re, im, n, 0);
        } else if (n > CACHED) {
            int quarter = n / 4;
            Butterflies.split4(x, re, im, n, quarter, Butterflies.roots(block, 1), 0);
            for (int k = 0; k < 4; k++) {
                split(x, re + k * quarter, im + k * quarter, quarter, 4 * block + k);
            }
        } else {
            int parts = parts(n);
            if (parts == 2) {
                Butterflies.split2(x, re, im, n / 2, UnitRoots.turn(2 * block));
            }
            int first = (int) block * parts;
            for (int quarter = n / parts / 4; quarter >= LANES; quarter /= 4, first *= 4) {
                Butterflies.split4(x, re, im, n, quarter, ROOTS, first);
            }
            LaneTransform.forward(x, re, im, n, (int) block * n);
        }
    }

    @Override
    public void inverse(double[] x, int re, int im, int n, long block) {
        if (n < LANES) {
            narrow.inverse(x, re, im, n, block);
        } else {
            Primer.before(n);
            join(x, re, im, n, block, 1.0 / n);
        }
    }

    private static void join(double[] x, int re, int im, int n, long block, double scale) {
        if (n <= TABULATED && (block + 1) * n > TABULATED) {
            join(x, re, im, n, 0, scale);
            Twist.apply(x, re, im, n, -UnitRoots.turn(block * n));
        } else if (n > CACHED) {
            int quarter = n / 4;
            for (int k = 0; k < 4; k++) {
                join(x, re + k * quarter, im + k * quarter, quarter, 4 * block + k, scale);
            }
            Butterflies.join4(x, re, im, n, quarter, Butterflies.roots(block, 1), 0);
        } else {
            LaneTransform.inverse(x, re, im, n, (int) block * n, scale);
            for (int quarter = LANES, blocks = n / (4 * LANES); blocks > 0; quarter *= 4, blocks /= 4) {
                Butterflies.join4(x, re, im, n, quarter, ROOTS, (int) block * blocks);
            }
            if (parts(n) == 2) {
                Butterflies.join2(x, re, im, n / 2, UnitRoots.turn(2 * block));
            }
        }
    }

    /** An odd power of two of vectors takes one radix-2 pass, which is cheapest once the block is in cache. */
    private static int parts(int n) {
        return 1 + Integer.numberOfTrailingZeros(n / LANES) % 2;
    }
}

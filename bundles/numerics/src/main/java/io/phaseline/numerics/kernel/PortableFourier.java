package io.phaseline.numerics.kernel;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;

/** The transform by JTransforms, with plain butterflies for the lengths on either side of its range. */
public final class PortableFourier implements FourierKernel {
    /** Below this, repacking for JTransforms costs more than the transform, and a small job need not load it. */
    private static final int SHORTEST_DELEGATED = 256;

    /** Above this, JTransforms starts threads of its own, which only a JVM-wide setting could prevent. */
    private static final int LONGEST_DELEGATED = 2048;

    private static final int TWIST_ROW = 32;

    private final Map<Integer, DoubleFFT_1D> plans = new ConcurrentHashMap<>();

    @Override
    public void forward(double[] x, int re, int im, int n, long block) {
        if (n >= SHORTEST_DELEGATED && n <= LONGEST_DELEGATED) {
            twist(x, re, im, n, UnitRoots.turn(block * n));
            double[] packed = new double[2 * n];
            for (int j = 0; j < n; j++) {
                packed[2 * j] = x[re + j];
                packed[2 * j + 1] = x[im + j];
            }
            plan(n).complexInverse(packed, false);
            int shift = Integer.numberOfLeadingZeros(n) + 1;
            for (int j = 0; j < n; j++) {
                int natural = Integer.reverse(j) >>> shift;
                x[re + j] = packed[2 * natural];
                x[im + j] = packed[2 * natural + 1];
            }
        } else if (n > 1) {
            int half = n / 2;
            split(x, re, im, half, UnitRoots.turn(2 * block));
            forward(x, re, im, half, 2 * block);
            forward(x, re + half, im + half, half, 2 * block + 1);
        }
    }

    @Override
    public void inverse(double[] x, int re, int im, int n, long block) {
        if (n >= SHORTEST_DELEGATED && n <= LONGEST_DELEGATED) {
            double[] packed = new double[2 * n];
            int shift = Integer.numberOfLeadingZeros(n) + 1;
            for (int j = 0; j < n; j++) {
                int natural = Integer.reverse(j) >>> shift;
                packed[2 * natural] = x[re + j];
                packed[2 * natural + 1] = x[im + j];
            }
            plan(n).complexForward(packed);
            double scale = 1.0 / n;
            for (int j = 0; j < n; j++) {
                x[re + j] = packed[2 * j] * scale;
                x[im + j] = packed[2 * j + 1] * scale;
            }
            twist(x, re, im, n, -UnitRoots.turn(block * n));
        } else if (n > 1) {
            int half = n / 2;
            inverse(x, re, im, half, 2 * block);
            inverse(x, re + half, im + half, half, 2 * block + 1);
            join(x, re, im, half, UnitRoots.turn(2 * block));
        }
    }

    private DoubleFFT_1D plan(int n) {
        return plans.computeIfAbsent(n, DoubleFFT_1D::new);
    }

    /** From p mod (z^2h - w²) to p mod (z^h - w) and p mod (z^h + w). */
    private static void split(double[] x, int re, int im, int half, long turn) {
        double wr = UnitRoots.cos(turn);
        double wi = UnitRoots.sin(turn);
        for (int j = 0; j < half; j++) {
            double highRe = x[re + half + j] * wr - x[im + half + j] * wi;
            double highIm = x[re + half + j] * wi + x[im + half + j] * wr;
            x[re + half + j] = x[re + j] - highRe;
            x[im + half + j] = x[im + j] - highIm;
            x[re + j] += highRe;
            x[im + j] += highIm;
        }
    }

    private static void join(double[] x, int re, int im, int half, long turn) {
        double wr = UnitRoots.cos(turn) / 2;
        double wi = UnitRoots.sin(turn) / 2;
        for (int j = 0; j < half; j++) {
            double differenceRe = x[re + j] - x[re + half + j];
            double differenceIm = x[im + j] - x[im + half + j];
            x[re + j] = (x[re + j] + x[re + half + j]) / 2;
            x[im + j] = (x[im + j] + x[im + half + j]) / 2;
            x[re + half + j] = differenceRe * wr + differenceIm * wi;
            x[im + half + j] = differenceIm * wr - differenceRe * wi;
        }
    }

    /** Multiplies coefficient j by the root at j × turn, which moves a block onto block 0. */
    private static void twist(double[] x, int re, int im, int n, long turn) {
        for (int column = 0; turn != 0 && column < TWIST_ROW; column++) {
            multiply(x, re + column, im + column, n / TWIST_ROW, TWIST_ROW, column * turn);
        }
        for (int row = TWIST_ROW; turn != 0 && row < n; row += TWIST_ROW) {
            multiply(x, re + row, im + row, TWIST_ROW, 1, row * turn);
        }
    }

    private static void multiply(double[] x, int re, int im, int count, int stride, long turn) {
        double wr = UnitRoots.cos(turn);
        double wi = UnitRoots.sin(turn);
        for (int j = 0; j < count * stride; j += stride) {
            double real = x[re + j];
            x[re + j] = real * wr - x[im + j] * wi;
            x[im + j] = real * wi + x[im + j] * wr;
        }
    }
}

package io.phaseline.numerics;

import io.phaseline.api.ComplexVector;
import io.phaseline.numerics.kernel.Kernels;
import org.jtransforms.fft.DoubleFFT_1D;

/** Discrete Fourier transforms of any length, in natural order: point j is exp(2πij / n). */
public final class Fourier {
    private Fourier() {}

    /** Says which implementation runs in this JVM, and why where it is the portable one. */
    public static String implementation() {
        return Kernels.ACTIVE.description();
    }

    /** Returns the least length from n up that takes the tuned path, which is a power of two. */
    public static int fastLength(int n) {
        if (n > 1 << 30) {
            throw new IllegalArgumentException("no transform has " + n + " points");
        }
        return n <= 1 ? 1 : Integer.highestOneBit(n - 1) << 1;
    }

    /** Returns the polynomial's values at n points. Its degree may exceed n. */
    public static ComplexVector values(ComplexVector polynomial, int n) {
        double[] re = new double[n];
        double[] im = new double[n];
        for (int k = 0, j = 0; k < polynomial.size(); k++, j = j + 1 == n ? 0 : j + 1) {
            re[j] += polynomial.re(k);
            im[j] += polynomial.im(k);
        }
        evaluate(re, im);
        return ComplexVector.wrap(re, im);
    }

    /** Returns the n coefficients of the polynomial with these n values; index n - k also stands for power -k. */
    public static ComplexVector coefficients(ComplexVector values) {
        double[] re = values.realParts();
        double[] im = values.imaginaryParts();
        interpolate(re, im);
        return ComplexVector.wrap(re, im);
    }

    /** Replaces coefficients with values. */
    public static void evaluate(double[] re, double[] im) {
        int n = re.length;
        double[] x = new double[2 * n];
        if (Integer.bitCount(n) == 1) {
            System.arraycopy(re, 0, x, 0, n);
            System.arraycopy(im, 0, x, n, n);
            Kernels.ACTIVE.fourier().forward(x, 0, n, n, 0);
            BitReversal.copy(x, 0, re);
            BitReversal.copy(x, n, im);
        } else {
            for (int j = 0; j < n; j++) {
                x[2 * j] = re[j];
                x[2 * j + 1] = im[j];
            }
            new DoubleFFT_1D(n).complexInverse(x, false);
            for (int j = 0; j < n; j++) {
                re[j] = x[2 * j];
                im[j] = x[2 * j + 1];
            }
        }
    }

    /** Replaces values with coefficients. */
    @SuppressWarnings("ArgumentSelectionDefectChecker") // Exchanging the parts reverses the transform's direction.
    public static void interpolate(double[] re, double[] im) {
        evaluate(im, re);
        double scale = 1.0 / re.length;
        for (int j = 0; j < re.length; j++) {
            re[j] *= scale;
            im[j] *= scale;
        }
    }
}

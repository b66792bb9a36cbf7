package io.phaseline.numerics.nlft;

import io.phaseline.api.ComplexVector;
import io.phaseline.numerics.kernel.Column;
import io.phaseline.numerics.kernel.Kernels;

/** The first rows (α_k, β_k) of a list of factors. */
record Factors(ComplexVector alpha, ComplexVector beta) {
    /** Multiplies a run of factors one at a time, from the right, and leaves the product's column in {@code out}. */
    void multiply(Spectra spectra, int first, int count, Column out) {
        out.clear(0, out.stride);
        out.data[out.aRe] = 1;
        for (int k = count - 1; k >= 0; k--) {
            int at = first + k;
            spectra.rotate(out, k, count - k, alpha.re(at), alpha.im(at), beta.re(at), beta.im(at));
        }
        if (spectra.sign > 0) {
            normalise(out, count);
        }
    }

    /**
     * A unitary product has Σ |a_k|² + |b_k|² = 1. Factors near the identity miss unit length by the same rounding time
     * after time, which would add up to 1e-10 over a million of them.
     */
    private static void normalise(Column column, int count) {
        double[] x = column.data;
        double excess = Math.fma(x[column.aRe], x[column.aRe], -1);
        double b = 0;
        double imaginary = 0;
        for (int k = 0; k < count; k++) {
            excess += k == 0 ? 0 : x[column.aRe + k] * x[column.aRe + k];
            b += x[column.bRe + k] * x[column.bRe + k];
            imaginary += x[column.aIm + k] * x[column.aIm + k] + x[column.bIm + k] * x[column.bIm + k];
        }
        double correction = -(excess + b + imaginary) / 2;
        for (int plane = column.bRe; plane <= column.aIm; plane += column.stride) {
            Kernels.ACTIVE.elementary().addScaled(x, plane, plane, Kernels.wholeVectors(count), correction);
        }
    }
}

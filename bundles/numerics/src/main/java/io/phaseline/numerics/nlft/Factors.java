package io.phaseline.numerics.nlft;

import io.phaseline.api.ComplexVector;
import io.phaseline.numerics.kernel.Column;

/** The first rows (α_k, β_k) of a list of factors; each α is real. */
record Factors(ComplexVector alpha, ComplexVector beta) {
    /** Multiplies a run of factors one at a time, from the right, and leaves the product's column in {@code out}. */
    void multiply(Spectra spectra, int first, int count, Column out) {
        out.clear(0, out.stride);
        out.data[out.aRe] = 1;
        for (int k = count - 1; k >= 0; k--) {
            int at = first + k;
            spectra.rotate(out, k, count - k, alpha.re(at), beta.re(at), beta.im(at));
        }
    }
}

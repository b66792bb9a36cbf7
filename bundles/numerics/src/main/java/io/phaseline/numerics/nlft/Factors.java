package io.phaseline.numerics.nlft;

import io.phaseline.api.ComplexVector;
import io.phaseline.numerics.kernel.Column;
import io.phaseline.numerics.kernel.Kernels;
import java.util.Arrays;

/** The first rows (α_k, β_k) of a list of factors; each α is real. */
record Factors(ComplexVector alpha, ComplexVector beta) {
    /** Multiplies a run of factors one at a time, from the right, and leaves the product's column in {@code out}. */
    void multiply(Spectra spectra, int first, int count, Column out) {
        out.clear(0, out.stride);
        out.data[out.aRe] = 1;
        rotate(spectra, first, count, count, out);
    }

    /** Turns the product of all but the first few factors into that of all {@code count}. */
    void prepend(Spectra spectra, int few, int count, Column product) {
        product.clear(count - few, count + Kernels.WIDEST);
        product.moveB(0, few, count - few);
        Arrays.fill(product.data, product.bRe, product.bRe + few, 0);
        Arrays.fill(product.data, product.bIm, product.bIm + few, 0);
        rotate(spectra, 0, count, few, product);
    }

    private void rotate(Spectra spectra, int first, int count, int few, Column out) {
        for (int k = few - 1; k >= 0; k--) {
            int at = first + k;
            spectra.rotate(out, k, count - k, alpha.re(at), beta.re(at), beta.im(at));
        }
    }
}

package io.phaseline.spectralfactor.internal;

import static io.phaseline.numerics.Polynomials.isZero;

import io.phaseline.api.ComplexVector;

/**
 * Writes b(z) as z^first c(z^stride) with the degree of c least. The complement of b is that of c at z^stride, so only
 * c is factored: T_n becomes (1 + z) / 2, and zeros at either end cost nothing.
 *
 * @param degree the degree of c
 * @param size the number of coefficients of b
 */
record Core(int first, int stride, int degree, int size) {
    static Core of(ComplexVector b) {
        int last = b.size() - 1;
        while (last > 0 && isZero(b, last)) {
            last--;
        }
        int first = 0;
        while (first < last && isZero(b, first)) {
            first++;
        }
        int stride = Math.max(1, last - first);
        for (int k = first + 1; k < last && stride > 1; k++) {
            if (!isZero(b, k)) {
                stride = greatestCommonDivisor(stride, k - first);
            }
        }
        return new Core(first, stride, (last - first) / stride, b.size());
    }

    /** Returns c. */
    ComplexVector extract(ComplexVector b) {
        if (degree + 1 == size) {
            return b;
        }
        double[] re = new double[degree + 1];
        double[] im = new double[degree + 1];
        for (int k = 0; k <= degree; k++) {
            re[k] = b.re(first + k * stride);
            im[k] = b.im(first + k * stride);
        }
        return ComplexVector.wrap(re, im);
    }

    /** Returns the complement of b, given that of c. */
    ComplexVector spread(ComplexVector complement) {
        if (degree + 1 == size) {
            return complement;
        }
        double[] re = new double[size];
        double[] im = new double[size];
        for (int k = 0; k <= degree; k++) {
            re[k * stride] = complement.re(k);
            im[k * stride] = complement.im(k);
        }
        return ComplexVector.wrap(re, im);
    }

    private static int greatestCommonDivisor(int x, int y) {
        return y == 0 ? x : greatestCommonDivisor(y, x % y);
    }
}

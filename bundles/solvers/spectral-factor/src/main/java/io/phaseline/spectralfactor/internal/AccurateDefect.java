package io.phaseline.spectralfactor.internal;

import io.phaseline.api.ComplexVector;
import io.phaseline.numerics.Fourier;
import io.phaseline.numerics.Polynomials;

/**
 * Samples 1 - |b|² with small relative error, where subtracting from 1 would leave four or five digits.
 *
 * <p>An error e in the defect moves the phases by about e / |a|, which over a flat pass band is more than the
 * tolerance. Given a rough factor a, the defect is |a|² + r. The first term does not cancel, and the remainder
 * r = 1 - |a|² - |b|² is computed to 20 digits or more with ordinary transforms: the coefficients are split into
 * multiples of 2^-23, whose products can be rounded to their exact sums, and small rests.
 */
final class AccurateDefect {
    /** The square of this is 1.4e-14, far above a transform's error in a function of modulus 1. */
    private static final double QUANTUM = 0x1p-23;

    private AccurateDefect() {}

    static double[] onGrid(ComplexVector a, ComplexVector b, int order) {
        ComplexVector r = remainder(a, b);
        ComplexVector analytic = Fourier.values(r, order);
        double[] defect = RealGrid.squaredModuli(a, order);
        for (int j = 0; j < order; j++) {
            defect[j] += 2 * analytic.re(j) - r.re(0);
        }
        return defect;
    }

    /** Returns powers 0 and up of 1 - a a* - b b*. */
    static ComplexVector remainder(ComplexVector a, ComplexVector b) {
        int order = RealGrid.order(2 * b.size());
        double[] coarse = new double[order];
        double[] fine = new double[order];
        addSquaredModulus(a, coarse, fine);
        addSquaredModulus(b, coarse, fine);
        ComplexVector exact = rounded(RealGrid.coefficients(coarse, b), QUANTUM * QUANTUM);
        ComplexVector rest = RealGrid.coefficients(fine, b);
        double[] re = new double[b.size()];
        double[] im = new double[b.size()];
        for (int k = 0; k < re.length; k++) {
            re[k] = ((k == 0 ? 1 : 0) - exact.re(k)) - rest.re(k);
            im[k] = -exact.im(k) - rest.im(k);
        }
        return ComplexVector.wrap(re, im);
    }

    /** Splits p into h + l, and adds |h|² to one grid and |p|² - |h|² to the other. */
    private static void addSquaredModulus(ComplexVector p, double[] coarse, double[] fine) {
        ComplexVector head = rounded(p, QUANTUM);
        ComplexVector h = Fourier.values(head, coarse.length);
        ComplexVector l = Fourier.values(Polynomials.subtract(p, head), coarse.length);
        for (int j = 0; j < coarse.length; j++) {
            coarse[j] += h.re(j) * h.re(j) + h.im(j) * h.im(j);
            fine[j] += l.re(j) * (2 * h.re(j) + l.re(j)) + l.im(j) * (2 * h.im(j) + l.im(j));
        }
    }

    private static ComplexVector rounded(ComplexVector p, double quantum) {
        double[] re = p.realParts();
        double[] im = p.imaginaryParts();
        for (int k = 0; k < re.length; k++) {
            re[k] = Math.rint(re[k] / quantum) * quantum;
            im[k] = Math.rint(im[k] / quantum) * quantum;
        }
        return ComplexVector.wrap(re, im);
    }
}

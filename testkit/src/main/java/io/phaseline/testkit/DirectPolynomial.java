package io.phaseline.testkit;

import io.phaseline.api.ComplexVector;

/** Evaluates polynomials, given from the lowest power up, by Horner's rule in double-double arithmetic. */
public final class DirectPolynomial {
    private DirectPolynomial() {}

    /** Returns p(z) at z = e^(i angle). */
    public static Complex at(ComplexVector p, double angle) {
        return at(p, 0, angle);
    }

    /** Returns z^lowestPower p(z) at z = e^(i angle). */
    public static Complex at(ComplexVector p, int lowestPower, double angle) {
        WideComplex z = WideComplex.cis(angle);
        return horner(p, z).times(z.power(lowestPower)).rounded();
    }

    /** Returns z^(-d) b(z²), which is what a plan's b stands for at x = cos(angle) in a convention for the interval. */
    public static Complex onInterval(ComplexVector b, double angle) {
        WideComplex z = WideComplex.cis(angle);
        return horner(b, z.times(z)).times(z.power(1L - b.size())).rounded();
    }

    /** Returns Σ c_k T_k(x) at x = cos(angle). */
    public static Complex chebyshev(ComplexVector c, double angle) {
        return at(c, angle).plus(at(c, -angle)).times(0.5);
    }

    /** Returns the largest distance between entries of the same index; the shorter list counts as ending in zeros. */
    public static double largestDifference(ComplexVector p, ComplexVector q) {
        int size = Math.max(p.size(), q.size());
        ComplexVector first = p.slice(0, size);
        ComplexVector second = q.slice(0, size);
        double largest = 0;
        for (int k = 0; k < size; k++) {
            largest = Math.max(largest, Math.hypot(first.re(k) - second.re(k), first.im(k) - second.im(k)));
        }
        return largest;
    }

    private static WideComplex horner(ComplexVector p, WideComplex z) {
        WideComplex value = WideComplex.ZERO;
        for (int k = p.size() - 1; k >= 0; k--) {
            value = value.times(z).plus(WideComplex.of(p.re(k), p.im(k)));
        }
        return value;
    }
}

package io.phaseline.conventions;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Phases;

/**
 * What phases implement, as the Laurent polynomial Σ c_k z^(k + lowestPower) in z = e^(iθ). For a convention on the
 * interval that is f(cos θ), so responses in any two conventions can be compared.
 */
public record Response(ComplexVector coefficients, int lowestPower) {
    /** Multiplies the phases out. A result's {@code lowestPower} counts only in a convention for the circle. */
    public static Response of(Phases phases, int lowestPower) {
        return of(ImplementedPolynomial.of(phases), phases.convention().isInterval(), lowestPower);
    }

    /** Reads a polynomial that is held as in a plan. */
    public static Response of(ComplexVector b, boolean interval, int lowestPower) {
        return interval ? new Response(spread(b), 1 - b.size()) : new Response(b, lowestPower);
    }

    /** Returns p(z²). */
    public static ComplexVector spread(ComplexVector p) {
        double[] re = new double[2 * p.size() - 1];
        double[] im = p.isReal() ? null : new double[re.length];
        for (int k = 0; k < p.size(); k++) {
            re[2 * k] = p.re(k);
            if (im != null) {
                im[2 * k] = p.im(k);
            }
        }
        return ComplexVector.wrap(re, im);
    }

    /** Returns the real part of the coefficient of z^power. */
    public double re(long power) {
        long index = power - lowestPower;
        return index >= 0 && index < coefficients.size() ? coefficients.re((int) index) : 0;
    }

    /** Returns the imaginary part of the coefficient of z^power. */
    public double im(long power) {
        long index = power - lowestPower;
        return index >= 0 && index < coefficients.size() ? coefficients.im((int) index) : 0;
    }

    public int highestPower() {
        return lowestPower + coefficients.size() - 1;
    }

    /** Returns the Chebyshev coefficients, in x = cos θ, of the part that is even in θ. */
    public ComplexVector chebyshev() {
        int size = Math.max(-lowestPower, highestPower()) + 1;
        double[] re = new double[size];
        double[] im = new double[size];
        for (int k = 0; k < size; k++) {
            re[k] = re(k) + (k == 0 ? 0 : re(-k));
            im[k] = im(k) + (k == 0 ? 0 : im(-k));
        }
        return ComplexVector.wrap(re, im);
    }
}

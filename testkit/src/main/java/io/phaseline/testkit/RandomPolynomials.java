package io.phaseline.testkit;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.solver.PhaseProblem;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.jtransforms.fft.DoubleFFT_1D;

/** Seeded polynomials with Gaussian coefficients, scaled so that their sup norm is the given one up to rounding. */
public final class RandomPolynomials {
    /** The search grid has this many points for each coefficient, and is visited in as many interleaved passes. */
    private static final int OVERSAMPLING = 8;

    /** By Bernstein's inequality the grid point next to the maximum has this share of its squared modulus or more. */
    private static final double CONTENDING_SHARE = 0.92;

    private static final int NEWTON_STEPS = 5;

    private RandomPolynomials() {}

    public static ComplexVector complex(int degree, double norm, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return withNorm(ComplexVector.wrap(gaussian(degree, random), gaussian(degree, random)), norm);
    }

    public static ComplexVector real(int degree, double norm, long seed) {
        return withNorm(ComplexVector.wrap(gaussian(degree, new SplittableRandom(seed)), null), norm);
    }

    /** Returns a real polynomial that reads the same from both ends, as an interval target of definite parity does. */
    public static ComplexVector realSymmetric(int degree, double norm, long seed) {
        double[] coefficients = gaussian(degree, new SplittableRandom(seed));
        for (int k = 0; 2 * k < degree; k++) {
            coefficients[degree - k] = coefficients[k];
        }
        return withNorm(ComplexVector.wrap(coefficients, null), norm);
    }

    /** Returns the problem of finding phases for b, with its sup norm measured. */
    public static PhaseProblem problem(ComplexVector b, double budget) {
        return new PhaseProblem(b, supNorm(b), budget);
    }

    /** Scales a polynomial that is not zero to the given sup norm. */
    public static ComplexVector withNorm(ComplexVector p, double norm) {
        return p.times(norm / supNorm(p));
    }

    /** Returns the largest modulus on the unit circle. It costs O(degree) for each peak that is nearly the highest. */
    public static double supNorm(ComplexVector p) {
        int length = Math.max(2, Integer.highestOneBit(2 * p.size() - 1));
        long points = (long) length * OVERSAMPLING;
        Map<Long, Double> high = highPoints(p, length);
        double largest = 0;
        for (Map.Entry<Long, Double> point : high.entrySet()) {
            long index = point.getKey();
            if (point.getValue() >= high.getOrDefault((index + 1) % points, 0.0)
                    && point.getValue() >= high.getOrDefault((index + points - 1) % points, 0.0)) {
                double peak = climb(p, 2 * Math.PI * index / points, 2 * Math.PI / points);
                largest = Math.max(largest, DirectPolynomial.at(p, peak).abs());
            }
        }
        return largest;
    }

    /** Returns the squared modulus at those points of the grid that may lie next to the maximum. */
    private static Map<Long, Double> highPoints(ComplexVector p, int length) {
        DoubleFFT_1D fft = new DoubleFFT_1D(length);
        double[] data = new double[2 * length];
        Map<Long, Double> high = new HashMap<>();
        double best = 0;
        for (int pass = 0; pass < OVERSAMPLING; pass++) {
            Complex step = Complex.cis(2 * Math.PI * pass / OVERSAMPLING / length);
            Complex turn = new Complex(1, 0);
            for (int k = 0; k < length; k++) {
                data[2 * k] = k < p.size() ? p.re(k) * turn.re() - p.im(k) * turn.im() : 0;
                data[2 * k + 1] = k < p.size() ? p.re(k) * turn.im() + p.im(k) * turn.re() : 0;
                turn = turn.times(step);
            }
            fft.complexInverse(data, false);
            for (int j = 0; j < length; j++) {
                double square = data[2 * j] * data[2 * j] + data[2 * j + 1] * data[2 * j + 1];
                best = Math.max(best, square);
                if (square > CONTENDING_SHARE * best) {
                    high.put((long) j * OVERSAMPLING + pass, square);
                }
            }
        }
        double least = CONTENDING_SHARE * best;
        high.values().removeIf(square -> square < least);
        return high;
    }

    /** Runs Newton's method on the derivative of |p|², staying within {@code reach} of the start. */
    private static double climb(ComplexVector p, double start, double reach) {
        double angle = start;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            Complex z = Complex.cis(angle);
            Complex value = new Complex(0, 0);
            Complex first = value;
            Complex second = value;
            for (int k = p.size() - 1; k >= 0; k--) {
                Complex term = new Complex(p.re(k), p.im(k));
                value = value.times(z).plus(term);
                first = first.times(z).plus(term.times(k));
                second = second.times(z).plus(term.times((double) k * k));
            }
            double slope = -first.times(value.conjugate()).im();
            double curvature = first.times(first.conjugate()).re()
                    - second.times(value.conjugate()).re();
            if (!(curvature < 0)) {
                break;
            }
            angle = Math.max(start - reach, Math.min(start + reach, angle - slope / curvature));
        }
        return angle;
    }

    private static double[] gaussian(int degree, SplittableRandom random) {
        double[] values = new double[degree + 1];
        for (int k = 0; k <= degree; k++) {
            values[k] = random.nextGaussian();
        }
        return values;
    }
}

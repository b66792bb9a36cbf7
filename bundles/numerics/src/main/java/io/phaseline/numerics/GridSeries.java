package io.phaseline.numerics;

import io.phaseline.api.ComplexVector;
import io.phaseline.numerics.kernel.ElementaryKernel;
import io.phaseline.numerics.kernel.Kernels;
import java.util.Arrays;

/**
 * The first Fourier coefficients of a function of a polynomial, by the trapezoidal rule on a grid that doubles.
 *
 * <p>They are the mean, over the grid's blocks, of each block's interpolating polynomial. So a finer grid reuses all the
 * work of the coarser one, and memory stays at a few times the degree however fine it gets.
 */
public final class GridSeries {
    private static final ElementaryKernel MATH = Kernels.ACTIVE.elementary();

    /** Where rounding takes 1 - |b|² to zero or below, this stands in. */
    private static final double SMALLEST_COMPLEMENT = 1e-17;

    /** The function is applied in pieces that stay in the first-level cache over its several passes. */
    private static final int PIECE = 512;

    /** A block takes two transforms and the function, which is about as dear as a transform this much longer. */
    private static final int BLOCK_COST = 4;

    /** Spare planes 0 and 1 of each of these sum its share of the newest blocks; the second is for the second core. */
    private final Samples first;

    private final Samples second;
    private final boolean exponential;
    private final boolean real;
    private final double[] sumRe;
    private final double[] sumIm;
    private int blocks;
    private double change;
    private double error;

    private GridSeries(ComplexVector polynomial, int length, boolean exponential) {
        this.exponential = exponential;
        this.real = polynomial.isReal();
        this.first = new Samples(polynomial, length, real ? 1 : 2);
        this.second = BLOCK_COST * length < Parallel.WORTHWHILE ? first : new Samples(polynomial, length, real ? 1 : 2);
        this.sumRe = new double[polynomial.size()];
        this.sumIm = new double[real ? 0 : polynomial.size()];
        Parallel.both(second == first ? 0 : BLOCK_COST * length, this::addFirstTwo, () -> add(second, 2, 4, 1));
        blocks = 4;
        estimateError(second);
    }

    /** Starts on log(1 - |b|²), with four blocks of the given length. */
    public static GridSeries ofLogComplement(ComplexVector b, int length) {
        return new GridSeries(b, length, false);
    }

    /** Starts on exp(g), with four blocks of the given length. */
    static GridSeries ofExponential(ComplexVector g, int length) {
        return new GridSeries(g, length, true);
    }

    public int blocks() {
        return blocks;
    }

    /** Estimates the Euclidean norm of the coefficients' error, supposing that it falls geometrically with the grid. */
    public double error() {
        return error;
    }

    /** Doubles the grid. */
    public void refine() {
        int from = blocks;
        blocks *= 2;
        if (second == first) {
            add(first, from, blocks, 1);
        } else {
            Parallel.both(
                    BLOCK_COST * first.length,
                    () -> add(first, from, blocks, 2),
                    () -> add(second, from + 1, blocks, 2));
            for (int plane = 0; plane < (real ? 1 : 2); plane++) {
                int start = first.spare(plane);
                for (int k = start; k < start + sumRe.length; k++) {
                    first.data[k] += second.data[k];
                    second.data[k] = 0;
                }
            }
        }
        estimateError(first);
    }

    /** Returns as many coefficients as the polynomial has, from power 0 up. */
    public ComplexVector coefficients() {
        return ComplexVector.wrap(sumRe, real ? null : sumIm).times(1.0 / blocks);
    }

    private void addFirstTwo() {
        add(first, 0, 1, 1);
        absorb(first);
        add(first, 1, 2, 1);
        change = absorb(first) / 2;
    }

    private void estimateError(Samples newest) {
        double previous = change;
        change = absorb(newest) / blocks;
        double ratio = change < previous ? change / previous : 1;
        error = change * ratio * ratio;
    }

    /** Moves the newest blocks into the sum, and returns the distance between the two. */
    private double absorb(Samples samples) {
        return Math.sqrt(absorb(samples.data, samples.spare(0), sumRe) + absorb(samples.data, samples.spare(1), sumIm));
    }

    private double absorb(double[] x, int newest, double[] sum) {
        double squares = 0;
        for (int k = 0; k < sum.length; k++) {
            // One block cannot tell a coefficient past its length from an early one, which would pass for fast
            // progress.
            double difference = k < first.length ? x[newest + k] - sum[k] : 0;
            squares += difference * difference;
            sum[k] += x[newest + k];
            x[newest + k] = 0;
        }
        return squares;
    }

    private void add(Samples samples, int from, int to, int step) {
        int count = Kernels.wholeVectors(sumRe.length);
        for (int block = from; block < to; block += step) {
            int weight = Samples.weight(block, real);
            if (weight == 0) {
                continue;
            }
            int points = samples.evaluate(block, real);
            for (int at = 0; at < points; at += PIECE) {
                apply(samples.data, samples.re + at, samples.im + at, Math.min(PIECE, points - at));
            }
            samples.interpolate(block, real);
            MATH.addScaled(samples.data, samples.spare(0), samples.re, count, weight);
            if (!real) {
                MATH.addScaled(samples.data, samples.spare(1), samples.im, count, weight);
            }
        }
    }

    private void apply(double[] x, int re, int im, int count) {
        if (exponential) {
            MATH.exp(x, re, count);
            MATH.polar(x, re, im, count);
        } else {
            MATH.squaredModulus(x, re, im, count);
            MATH.complement(x, re, count, SMALLEST_COMPLEMENT);
            MATH.log(x, re, count);
            Arrays.fill(x, im, im + count, 0);
        }
    }
}

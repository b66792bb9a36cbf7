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

    private final Samples samples;
    private final boolean exponential;
    private final boolean real;
    private final int size;
    private int blocks;
    private double change = Double.NaN;
    private double error = Double.POSITIVE_INFINITY;

    private GridSeries(ComplexVector polynomial, int length, boolean exponential) {
        // Spare planes 0 and 1 hold the sum so far, 2 and 3 the newest half of the grid, and 4 is scratch.
        this.samples = new Samples(polynomial, length, exponential ? 5 : 4);
        this.exponential = exponential;
        this.real = polynomial.isReal();
        this.size = polynomial.size();
        add(0, 0);
        blocks = 1;
    }

    /** Starts on log(1 - |b|²), with one block of the given length. */
    public static GridSeries ofLogComplement(ComplexVector b, int length) {
        return new GridSeries(b, length, false);
    }

    /** Starts on exp(g), with one block of the given length. */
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
        for (int block = blocks; block < 2 * blocks; block++) {
            add(block, 2);
        }
        double squares = absorb(0) + (real ? 0 : absorb(1));
        blocks *= 2;
        double previous = change;
        change = Math.sqrt(squares) / blocks;
        double ratio = change < previous ? change / previous : 1;
        error = change * ratio * ratio;
    }

    /** Returns as many coefficients as the polynomial has, from power 0 up. */
    public ComplexVector coefficients() {
        return ComplexVector.wrap(mean(0), real ? null : mean(1));
    }

    private double[] mean(int plane) {
        double[] mean = new double[size];
        double scale = 1.0 / blocks;
        System.arraycopy(samples.data, samples.spare(plane), mean, 0, size);
        for (int k = 0; k < size; k++) {
            mean[k] *= scale;
        }
        return mean;
    }

    /** Moves the newest half into the sum, and returns the squared distance between the two. */
    private double absorb(int plane) {
        double[] x = samples.data;
        int sum = samples.spare(plane);
        int newest = samples.spare(plane + 2);
        double squares = 0;
        for (int k = 0; k < size; k++) {
            double difference = x[newest + k] - x[sum + k];
            squares += difference * difference;
            x[sum + k] += x[newest + k];
            x[newest + k] = 0;
        }
        return squares;
    }

    private void add(int block, int plane) {
        int weight = Samples.weight(block, real);
        if (weight == 0) {
            return;
        }
        samples.evaluate(block);
        int piece = Math.min(PIECE, samples.length);
        for (int at = 0; at < samples.length; at += piece) {
            apply(samples.data, samples.re + at, samples.im + at, piece);
        }
        samples.interpolate(block);
        int count = Kernels.wholeVectors(size);
        MATH.addScaled(samples.data, samples.spare(plane), samples.re, count, weight);
        if (!real) {
            MATH.addScaled(samples.data, samples.spare(plane + 1), samples.im, count, weight);
        }
    }

    private void apply(double[] x, int re, int im, int count) {
        if (exponential) {
            int cos = samples.spare(4);
            MATH.exp(x, re, count);
            MATH.sincos(x, im, cos, count);
            MATH.multiply(x, im, re, count);
            MATH.multiply(x, re, cos, count);
        } else {
            MATH.squaredModulus(x, re, im, count);
            MATH.complement(x, re, count, SMALLEST_COMPLEMENT);
            MATH.log(x, re, count);
            Arrays.fill(x, im, im + count, 0);
        }
    }
}

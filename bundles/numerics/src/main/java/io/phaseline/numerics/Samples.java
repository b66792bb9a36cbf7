package io.phaseline.numerics;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.numerics.kernel.Kernels;
import java.util.Arrays;

/**
 * A polynomial's values on one block of the circle at a time (see {@link io.phaseline.numerics.kernel.FourierKernel}).
 * Blocks 0 to L - 1 together are a uniform grid, so a grid of any fineness costs memory for one block only.
 */
public final class Samples {
    /** The values are {@code data[re..re + length)} and {@code data[im..im + length)}; callers may overwrite them. */
    public final double[] data;

    public final int re;
    public final int im;
    public final int length;

    private final ComplexVector polynomial;
    private final int stride;

    /**
     * Prepares blocks of a power-of-two length, no less than the number of coefficients or {@link Kernels#WIDEST}.
     *
     * @param sparePlanes how many zeroed planes of that length to keep in {@link #data} for the caller
     */
    public Samples(ComplexVector polynomial, int length, int sparePlanes) {
        this.polynomial = polynomial;
        this.length = length;
        this.stride = Kernels.stride(length);
        this.data = new double[Kernels.LEAD + (2 + sparePlanes) * stride];
        this.re = Kernels.LEAD;
        this.im = re + stride;
    }

    /** Returns the shortest block length for this many coefficients. */
    public static int lengthFor(int coefficients) {
        return Fourier.fastLength(Math.max(coefficients, Kernels.WIDEST));
    }

    /**
     * Returns how many times a block counts in a sum over the grid. A real polynomial has conjugate values on conjugate
     * blocks, so one of each such pair counts twice and the other not at all.
     */
    public static int weight(int block, boolean real) {
        if (!real || block < 2) {
            return 1;
        }
        return (block & (Integer.highestOneBit(block) >> 1)) == 0 ? 2 : 0;
    }

    /** Returns where a spare plane starts in {@link #data}. */
    public int spare(int plane) {
        return im + (plane + 1) * stride;
    }

    /** Fills the planes with the values on a block. */
    public void evaluate(long block) {
        JobException.throwIfInterrupted();
        polynomial.copyTo(data, re, im);
        Arrays.fill(data, re + polynomial.size(), re + length, 0);
        Arrays.fill(data, im + polynomial.size(), im + length, 0);
        Kernels.ACTIVE.fourier().forward(data, re, im, length, block);
    }

    /** Fills the real plane with the squared moduli on a block, and returns the largest. */
    public double squaredModuli(long block) {
        evaluate(block);
        return Kernels.ACTIVE.elementary().squaredModulus(data, re, im, length);
    }

    /** Replaces values on a block with the coefficients of the polynomial that takes them. */
    public void interpolate(long block) {
        Kernels.ACTIVE.fourier().inverse(data, re, im, length, block);
    }
}

package io.phaseline.numerics;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.numerics.kernel.Kernels;
import io.phaseline.numerics.kernel.UnitRoots;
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
     * Prepares blocks of a power-of-two length, no less than {@link #foldedLengthFor} gives.
     *
     * @param sparePlanes how many zeroed planes to keep in {@link #data} for the caller; they hold a block or the
     *     polynomial, whichever is longer
     */
    public Samples(ComplexVector polynomial, int length, int sparePlanes) {
        this.polynomial = polynomial;
        this.length = length;
        this.stride = Kernels.stride(Math.max(length, polynomial.size()));
        this.data = new double[Kernels.LEAD + (2 + sparePlanes) * stride];
        this.re = Kernels.LEAD;
        this.im = re + stride;
    }

    /** Returns the shortest block length for this many coefficients. */
    public static int lengthFor(int coefficients) {
        return Fourier.fastLength(Math.max(coefficients, Kernels.WIDEST));
    }

    /** Returns half that length where only a few coefficients are left over, which then wrap round. */
    public static int foldedLengthFor(int coefficients) {
        return lengthFor(coefficients - coefficients / 32);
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
    public void evaluate(int block) {
        evaluate(block, false);
    }

    /**
     * Fills the start of the planes with values on a block, and returns how many.
     *
     * @param mirrored whether the polynomial is real, and points may be left out whose conjugates are in the block
     */
    int evaluate(int block, boolean mirrored) {
        JobException.throwIfInterrupted();
        int size = polynomial.size();
        polynomial.copyTo(data, re, im);
        if (size > length) {
            fold(UnitRoots.turn(block));
        } else {
            Arrays.fill(data, re + size, re + length, 0);
            Arrays.fill(data, im + size, im + length, 0);
        }
        if (isHalved(block, mirrored)) {
            return RealBlocks.forward(data, re, im, length, block);
        }
        Kernels.ACTIVE.fourier().forward(data, re, im, length, block);
        return length;
    }

    /** Fills the real plane with the squared moduli on a block, and returns the largest. */
    public double squaredModuli(int block) {
        return square(evaluate(block, false));
    }

    /** Replaces the first values with their squared moduli, and returns the largest. */
    double square(int count) {
        return Kernels.ACTIVE.elementary().squaredModulus(data, re, im, count);
    }

    /** Replaces values on a block with the coefficients of the polynomial that takes them. */
    public void interpolate(int block) {
        interpolate(block, false);
    }

    /** Undoes {@link #evaluate(int, boolean)}. If mirrored, only the real plane is to be read. */
    void interpolate(int block, boolean mirrored) {
        if (isHalved(block, mirrored)) {
            RealBlocks.inverse(data, re, im, length, block);
        } else {
            Kernels.ACTIVE.fourier().inverse(data, re, im, length, block);
        }
        // The coefficients past the length are the first ones again, divided by the block's z^length.
        double cos = UnitRoots.cos(UnitRoots.turn(block));
        double sin = UnitRoots.sin(UnitRoots.turn(block));
        for (int k = 0; k < polynomial.size() - length; k++) {
            data[re + length + k] = cos * data[re + k] + sin * data[im + k];
            data[im + length + k] = cos * data[im + k] - sin * data[re + k];
        }
    }

    private boolean isHalved(int block, boolean mirrored) {
        return mirrored && block < 2 && length >= RealBlocks.SHORTEST;
    }

    /** Reduces the coefficients modulo z^length - w, where w is at the given angle. */
    private void fold(long turn) {
        double cos = UnitRoots.cos(turn);
        double sin = UnitRoots.sin(turn);
        for (int k = 0; k < polynomial.size() - length; k++) {
            data[re + k] += cos * data[re + length + k] - sin * data[im + length + k];
            data[im + k] += cos * data[im + length + k] + sin * data[re + length + k];
        }
    }
}

package io.phaseline.numerics.nlft;

import io.phaseline.api.ComplexVector;
import io.phaseline.numerics.Parallel;
import io.phaseline.numerics.kernel.Column;
import io.phaseline.numerics.kernel.ColumnKernel;
import io.phaseline.numerics.kernel.FourierKernel;
import io.phaseline.numerics.kernel.Kernels;
import java.util.Arrays;

/**
 * How a node of 2m terms multiplies polynomials. A child hands its transform to its parent in <em>handed</em> form,
 * which {@link #finish} turns into the values that the parent's products need.
 */
abstract sealed class Spectra permits ComplexSpectra, RealSpectra {
    static final FourierKernel FOURIER = Kernels.ACTIVE.fourier();
    static final ColumnKernel COLUMNS = Kernels.ACTIVE.columns();

    /** A factor costs a small part of a transform of the same length, and a column has room for this many more. */
    private static final int MOST_EXCESS = 32;

    final double sign;

    Spectra(Group group) {
        this.sign = group.sign;
    }

    static Spectra of(boolean real, Group group) {
        return real ? new RealSpectra(group) : new ComplexSpectra(group);
    }

    /** Returns the size of the left child of a node with this many terms: the largest power of two below it. */
    static int leftSize(int count) {
        return Integer.highestOneBit(count - 1);
    }

    /**
     * Returns how many terms at the start are better taken one at a time: the few by which the count passes a power of
     * two, which would otherwise cost a node of twice the length.
     */
    static int excess(int count) {
        int excess = count - Integer.highestOneBit(count);
        return count > Workspace.LEAF && excess <= MOST_EXCESS ? excess : 0;
    }

    /** Writes the first {@code count} coefficients of a column as a child of size m, in handed form. */
    abstract void hand(Column coefficients, int count, Column out, int m);

    abstract void finish(Column handed, int m);

    /** Joins two finished children, and writes the result in handed form for the parent. Overwrites {@code right}. */
    abstract void mergeAndHand(Column left, Column right, Column out, int m);

    /** Joins two finished children, and leaves the 2m coefficients in {@code right}. */
    abstract void mergeInPlace(Column left, Column right, int m);

    /** Removes a finished left child from the first {@code count} coefficients of a pair, and writes what remains. */
    abstract void strip(Column left, Column pair, int count, Column rest, int m);

    /** Multiplies by one factor; see {@link ColumnKernel#rotate}. */
    abstract void rotate(Column column, int bOffset, int count, double alpha, double betaRe, double betaIm);

    /** Returns the first coefficients of the polynomial whose planes start at {@code re}. */
    abstract ComplexVector read(Column column, int re, int count);

    static void forward(Column column, int from, int n, int block) {
        Parallel.both(
                n,
                () -> FOURIER.forward(column.data, column.bRe + from, column.bIm + from, n, block),
                () -> FOURIER.forward(column.data, column.aRe + from, column.aIm + from, n, block));
    }

    static void inverse(Column column, int from, int n, int block) {
        Parallel.both(
                n,
                () -> FOURIER.inverse(column.data, column.bRe + from, column.bIm + from, n, block),
                () -> FOURIER.inverse(column.data, column.aRe + from, column.aIm + from, n, block));
    }

    static double[] plane(Column column, int start, int count) {
        return Arrays.copyOfRange(column.data, start, start + count);
    }
}

package io.phaseline.numerics.kernel;

import java.util.Arrays;

/**
 * Working storage for the second column (b, a*) of a transform, as coefficients or as values: four planes of one array,
 * {@code stride} apart, in the order Re b, Im b, Re a*, Im a*.
 */
public final class Column {
    public final double[] data;
    public final int bRe;
    public final int bIm;
    public final int aRe;
    public final int aIm;
    public final int stride;

    /** Lays the planes out from an offset; they take 4 × stride entries. */
    public Column(double[] data, int offset, int stride) {
        this.data = data;
        this.bRe = offset;
        this.bIm = offset + stride;
        this.aRe = offset + 2 * stride;
        this.aIm = offset + 3 * stride;
        this.stride = stride;
    }

    /** Returns a zeroed column of its own with room for this many entries. */
    public static Column withRoom(int entries) {
        int stride = Kernels.stride(entries);
        return new Column(new double[Kernels.LEAD + 4 * stride], Kernels.LEAD, stride);
    }

    /** Copies entries of all four planes. */
    public void copy(int from, Column target, int to, int count) {
        for (int plane = 0; plane < 4; plane++) {
            System.arraycopy(
                    data, bRe + plane * stride + from, target.data, target.bRe + plane * target.stride + to, count);
        }
    }

    /** Moves entries of b within their planes. */
    public void moveB(int from, int to, int count) {
        System.arraycopy(data, bRe + from, data, bRe + to, count);
        System.arraycopy(data, bIm + from, data, bIm + to, count);
    }

    /** Zeroes entries of all four planes. */
    public void clear(int from, int to) {
        for (int start = bRe; start <= aIm; start += stride) {
            Arrays.fill(data, start + from, start + to, 0);
        }
    }
}

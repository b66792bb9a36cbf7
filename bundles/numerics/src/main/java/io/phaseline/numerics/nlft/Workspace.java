package io.phaseline.numerics.nlft;

import io.phaseline.numerics.kernel.Column;
import io.phaseline.numerics.kernel.Kernels;

/** Two columns for each level of a recursion and two for its leaves, allocated once and in one array. */
final class Workspace {
    /** Up to this many terms, one factor at a time is faster than transforms. */
    static final int LEAF = 64;

    final Column leafPair;
    final Column leafProduct;

    private final Column[] left = new Column[Integer.SIZE];
    private final Column[] right = new Column[Integer.SIZE];

    /** Makes room for a node of {@code count} terms and all below it. */
    Workspace(Spectra spectra, int count) {
        int leafStride = Kernels.stride(2 * Math.min(count, LEAF));
        int size = Kernels.LEAD + 8 * leafStride;
        for (int m = LEAF; m < count; m *= 2) {
            size += 8 * Kernels.stride(spectra.room(m));
        }
        double[] data = new double[size];
        leafPair = new Column(data, Kernels.LEAD, leafStride);
        leafProduct = new Column(data, Kernels.LEAD + 4 * leafStride, leafStride);
        int offset = Kernels.LEAD + 8 * leafStride;
        for (int m = LEAF; m < count; m *= 2) {
            int stride = Kernels.stride(spectra.room(m));
            left[Integer.numberOfTrailingZeros(m)] = new Column(data, offset, stride);
            right[Integer.numberOfTrailingZeros(m)] = new Column(data, offset + 4 * stride, stride);
            offset += 8 * stride;
        }
    }

    Column left(int m) {
        return left[Integer.numberOfTrailingZeros(m)];
    }

    Column right(int m) {
        return right[Integer.numberOfTrailingZeros(m)];
    }
}

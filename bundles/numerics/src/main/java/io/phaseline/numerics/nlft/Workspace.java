package io.phaseline.numerics.nlft;

import io.phaseline.numerics.kernel.Column;
import io.phaseline.numerics.kernel.Kernels;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Two columns for each level of a recursion and two for its leaves, allocated once and in one array. */
final class Workspace {
    /** Up to this many terms, one factor at a time is faster than transforms. */
    static final int LEAF = 64;

    /** Up to 4 MiB, clearing a new array costs a twentieth of a job. */
    private static final int LARGEST_KEPT = 1 << 19;

    /** At most one released array for each power of two of length. No result depends on what they hold. */
    private static final AtomicReferenceArray<double @Nullable []> KEPT = new AtomicReferenceArray<>(Integer.SIZE);

    final Column leafPair;
    final Column leafProduct;

    private final Column[] left = new Column[Integer.SIZE];
    private final Column[] right = new Column[Integer.SIZE];

    /** Makes room for a node of {@code count} terms and all below it. */
    Workspace(int count) {
        int leafStride = Kernels.stride(2 * Math.min(count, LEAF));
        int size = Kernels.LEAD + 8 * leafStride;
        for (int m = LEAF; m < count; m *= 2) {
            size += 8 * Kernels.stride(2 * m);
        }
        double[] kept = KEPT.getAndSet(Integer.numberOfLeadingZeros(size), null);
        double[] data = kept != null && kept.length >= size ? kept : new double[size];
        leafPair = new Column(data, Kernels.LEAD, leafStride);
        leafProduct = new Column(data, Kernels.LEAD + 4 * leafStride, leafStride);
        int offset = Kernels.LEAD + 8 * leafStride;
        for (int m = LEAF; m < count; m *= 2) {
            int stride = Kernels.stride(2 * m);
            left[Integer.numberOfTrailingZeros(m)] = new Column(data, offset, stride);
            right[Integer.numberOfTrailingZeros(m)] = new Column(data, offset + 4 * stride, stride);
            offset += 8 * stride;
        }
    }

    /** Lets a later workspace have the array; no column may be used afterwards. */
    void release() {
        double[] data = leafPair.data;
        if (data.length <= LARGEST_KEPT) {
            KEPT.set(Integer.numberOfLeadingZeros(data.length), data);
        }
    }

    Column left(int m) {
        return left[Integer.numberOfTrailingZeros(m)];
    }

    Column right(int m) {
        return right[Integer.numberOfTrailingZeros(m)];
    }
}

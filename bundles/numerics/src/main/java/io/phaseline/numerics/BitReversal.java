package io.phaseline.numerics;

/** The permutation between a kernel's order of points and the natural one. It is its own inverse. */
public final class BitReversal {
    /** Tiles of 8 × 8 entries use every cache line that they touch in full. */
    private static final int TILE = 8;

    private BitReversal() {}

    /** Returns where an index goes among n points, n being a power of two. */
    public static int index(int index, int n) {
        return (int) (Integer.toUnsignedLong(Integer.reverse(index)) >>> (Integer.numberOfLeadingZeros(n) + 1));
    }

    /** Fills the target with the permuted entries that start at {@code from}. */
    public static void copy(double[] source, int from, double[] target) {
        int n = target.length;
        if (n < TILE * TILE) {
            for (int j = 0; j < n; j++) {
                target[j] = source[from + index(j, n)];
            }
            return;
        }
        int rowDistance = n / TILE;
        for (int corner = 0; corner < rowDistance; corner += TILE) {
            int sourceCorner = from + index(corner, n);
            for (int row = 0; row < TILE; row++) {
                int in = sourceCorner + index(row, TILE);
                int out = corner + row * rowDistance;
                target[out] = source[in];
                target[out + 1] = source[in + 4 * rowDistance];
                target[out + 2] = source[in + 2 * rowDistance];
                target[out + 3] = source[in + 6 * rowDistance];
                target[out + 4] = source[in + rowDistance];
                target[out + 5] = source[in + 5 * rowDistance];
                target[out + 6] = source[in + 3 * rowDistance];
                target[out + 7] = source[in + 7 * rowDistance];
            }
        }
    }
}

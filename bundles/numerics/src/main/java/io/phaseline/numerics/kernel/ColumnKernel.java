package io.phaseline.numerics.kernel;

/**
 * Entry-by-entry products of 2 × 2 matrices with a {@link Column}. The sign s is 1 on SU(2) and -1 on SU(1,1). A count
 * may be rounded up to a multiple of {@link Kernels#WIDEST}, so the planes need that much room.
 */
public interface ColumnKernel {
    /**
     * Multiplies by one constant factor, with b read from an offset: b ← αb + βa and a ← αa - s conj(β) b. Moving
     * the offset between calls multiplies or divides b by z.
     */
    void rotate(Column column, int bOffset, int count, double alpha, double betaRe, double betaIm, double sign);

    /** Does the same on the real planes alone. */
    void rotateReal(Column column, int bOffset, int count, double alpha, double beta, double sign);

    /**
     * Joins two transforms at points where z^m = c, with m the length of the left one (B, A): out = (c conj(A) b + B a, A
     * a - s c conj(B) b). The output may be the right column.
     */
    void merge(Column left, Column right, Column out, int from, int count, double cRe, double cIm, double sign);

    /** Undoes {@link #merge} in place: b ← conj(c) (A b - B a) and a ← s conj(B) b + conj(A) a. */
    void strip(Column left, Column whole, int from, int count, double cRe, double cIm, double sign);
}

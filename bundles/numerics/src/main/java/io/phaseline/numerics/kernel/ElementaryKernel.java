package io.phaseline.numerics.kernel;

/**
 * Functions of every entry of a range, in place, to an ulp or two. Counts are multiples of {@link Kernels#WIDEST}, and
 * arguments lie in the stated ranges; {@link io.phaseline.numerics.Elementary} lifts both conditions.
 */
public interface ElementaryKernel {
    /** The largest angle that {@link #polar} takes. */
    double LARGEST_ANGLE = 0x1p30;

    /** The largest magnitude that {@link #exp} takes. */
    double LARGEST_EXPONENT = 700;

    /** Takes the logarithm of finite, normal, positive numbers. */
    void log(double[] x, int at, int count);

    void exp(double[] x, int at, int count);

    /** Replaces moduli at {@code re} and angles at {@code im} with real and imaginary parts. */
    void polar(double[] x, int re, int im, int count);

    /** Replaces the imaginary parts at {@code im} with the arguments; parts are below 2^1022 in magnitude. */
    void atan2(double[] x, int im, int re, int count);

    /** Replaces the real parts with the squared moduli, and returns the largest (NaN if any is). */
    double squaredModulus(double[] x, int re, int im, int count);

    /** Replaces x with max(1 - x, floor). */
    void complement(double[] x, int at, int count, double floor);

    /** Multiplies the complex numbers at {@code at} by those at {@code by}; imaginary parts are a stride further on. */
    void multiply(double[] x, int at, int by, int stride, int count);

    /** Adds {@code factor} times the range at {@code from} to the range at {@code to}. */
    void addScaled(double[] x, int to, int from, int count, double factor);
}

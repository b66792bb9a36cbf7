package io.phaseline.numerics.kernel;

/**
 * Functions of every entry of a range, in place, to an ulp or two. Counts are multiples of {@link Kernels#WIDEST}, and
 * arguments lie in the stated ranges; {@link io.phaseline.numerics.Elementary} lifts both conditions.
 */
public interface ElementaryKernel {
    /** The largest angle that {@link #sincos} takes. */
    double LARGEST_ANGLE = 0x1p30;

    /** The largest magnitude that {@link #exp} takes. */
    double LARGEST_EXPONENT = 700;

    /** Takes the logarithm of finite, normal, positive numbers. */
    void log(double[] x, int at, int count);

    void exp(double[] x, int at, int count);

    /** Replaces the angles at {@code sin} with their sines, and writes their cosines at {@code cos}. */
    void sincos(double[] x, int sin, int cos, int count);

    /** Replaces the imaginary parts at {@code im} with the arguments; parts are below 2^1022 in magnitude. */
    void atan2(double[] x, int im, int re, int count);

    /** Replaces the real parts with the squared moduli, and returns the largest (NaN if any is). */
    double squaredModulus(double[] x, int re, int im, int count);

    /** Replaces x with max(1 - x, floor). */
    void complement(double[] x, int at, int count, double floor);

    /** Multiplies the range at {@code at} by the range at {@code by}. */
    void multiply(double[] x, int at, int by, int count);

    /** Adds {@code factor} times the range at {@code from} to the range at {@code to}. */
    void addScaled(double[] x, int to, int from, int count, double factor);
}

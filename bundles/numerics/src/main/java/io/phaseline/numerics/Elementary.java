package io.phaseline.numerics;

import io.phaseline.numerics.kernel.ElementaryKernel;
import io.phaseline.numerics.kernel.Kernels;
import io.phaseline.numerics.kernel.PortableElementary;
import java.util.Arrays;

/**
 * Functions of whole arrays, to an ulp or two, with {@link Math}'s special cases. Outputs may be the inputs. Equal
 * arguments give equal bits wherever they stand, so symmetry survives.
 */
public final class Elementary {
    /** Arguments pass through a buffer of this length, which stays in the first-level cache. */
    private static final int CHUNK = 512;

    private static final ElementaryKernel ANY_ARGUMENT = new PortableElementary();

    private enum Function {
        LOG,
        EXP,
        SINCOS,
        ATAN2
    }

    private Elementary() {}

    public static void log(double[] x, double[] out) {
        apply(Function.LOG, within(x, Double.MIN_NORMAL, Double.MAX_VALUE), x, x, out, out);
    }

    public static void exp(double[] x, double[] out) {
        apply(
                Function.EXP,
                within(x, -ElementaryKernel.LARGEST_EXPONENT, ElementaryKernel.LARGEST_EXPONENT),
                x,
                x,
                out,
                out);
    }

    public static void sincos(double[] angles, double[] sin, double[] cos) {
        boolean ordinary = within(angles, -ElementaryKernel.LARGEST_ANGLE, ElementaryKernel.LARGEST_ANGLE);
        apply(Function.SINCOS, ordinary, angles, angles, sin, cos);
    }

    public static void atan2(double[] y, double[] x, double[] out) {
        apply(Function.ATAN2, within(y, -0x1p1022, 0x1p1022) && within(x, -0x1p1022, 0x1p1022), y, x, out, out);
    }

    private static boolean within(double[] x, double lowest, double highest) {
        for (double value : x) {
            if (!(value >= lowest && value <= highest)) {
                return false;
            }
        }
        return true;
    }

    private static void apply(
            Function function, boolean ordinary, double[] first, double[] second, double[] out, double[] secondOut) {
        ElementaryKernel kernel = ordinary ? Kernels.ACTIVE.elementary() : ANY_ARGUMENT;
        int room = Math.min(CHUNK, Kernels.wholeVectors(first.length));
        double[] buffer = new double[2 * room];
        for (int start = 0; start < first.length; start += room) {
            int count = Math.min(room, first.length - start);
            int padded = Kernels.wholeVectors(count);
            System.arraycopy(first, start, buffer, 0, count);
            if (function == Function.LOG) {
                kernel.log(buffer, 0, padded);
            } else if (function == Function.EXP) {
                kernel.exp(buffer, 0, padded);
            } else if (function == Function.SINCOS) {
                Arrays.fill(buffer, room, room + padded, 1);
                kernel.polar(buffer, room, 0, padded);
                System.arraycopy(buffer, room, secondOut, start, count);
            } else {
                System.arraycopy(second, start, buffer, room, count);
                kernel.atan2(buffer, 0, room, padded);
            }
            System.arraycopy(buffer, 0, out, start, count);
        }
    }
}

package io.phaseline.numerics.kernel.vector;

import static io.phaseline.numerics.kernel.vector.VectorKernels.LANES;
import static io.phaseline.numerics.kernel.vector.VectorKernels.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.phaseline.numerics.kernel.UnitRoots;
import jdk.incubator.vector.DoubleVector;

/** Multiplies coefficient j by ρ^j. Each root is the product of one for its row and one for its column. */
final class Twist {
    private static final int ROW = 64;

    private Twist() {}

    static void apply(double[] x, int re, int im, int n, long turn) {
        int width = Math.min(n, ROW);
        double[] columns = powers(turn, width);
        double[] rows = powers(turn * width, n / width);
        multiply(x, re, im, n, columns, rows);
    }

    /** Returns the cosines, then the sines, of the first multiples of an angle. */
    private static double[] powers(long turn, int count) {
        double[] powers = new double[2 * count];
        for (int k = 0; k < count; k++) {
            powers[k] = UnitRoots.cos(k * turn);
            powers[count + k] = UnitRoots.sin(k * turn);
        }
        return powers;
    }

    static void multiply(double[] x, int re, int im, int n, double[] columns, double[] rows) {
        for (int j = 0; j < n; j += LANES) {
            int column = j & (ROW - 1);
            int row = j >> Integer.numberOfTrailingZeros(ROW);
            DoubleVector columnCos = fromArray(SPECIES, columns, column);
            DoubleVector columnSin = fromArray(SPECIES, columns, (columns.length >> 1) + column);
            DoubleVector rowCos = broadcast(SPECIES, rows[row]);
            DoubleVector rowSin = broadcast(SPECIES, rows[(rows.length >> 1) + row]);
            DoubleVector cos = columnCos.mul(rowCos).sub(columnSin.mul(rowSin));
            DoubleVector sin = columnCos.fma(rowSin, columnSin.mul(rowCos));
            DoubleVector ur = fromArray(SPECIES, x, re + j);
            DoubleVector ui = fromArray(SPECIES, x, im + j);
            ur.mul(cos).sub(ui.mul(sin)).intoArray(x, re + j);
            ur.fma(sin, ui.mul(cos)).intoArray(x, im + j);
        }
    }
}

package io.phaseline.numerics.kernel.vector;

import static io.phaseline.numerics.kernel.vector.VectorKernels.LANES;
import static io.phaseline.numerics.kernel.vector.VectorKernels.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.phaseline.numerics.kernel.UnitRoots;
import jdk.incubator.vector.DoubleVector;

/**
 * Passes between whole vectors. A radix-4 pass takes p mod (z^4q - t^4) to p modulo z^q - t, z^q + t, z^q - it and z^q +
 * it. The root t is the same across a block, so it is broadcast and no lanes move. Joins leave out the division.
 */
final class Butterflies {
    /** Each block has cos, sin and -sin of t, t² and t³; the last saves a subtraction in every product. */
    private static final int ROOT_ENTRIES = 9;

    private Butterflies() {}

    /** Returns the roots that radix-4 passes need for consecutive blocks. */
    static double[] roots(long firstBlock, int blocks) {
        double[] roots = new double[ROOT_ENTRIES * blocks];
        for (int k = 0; k < blocks; k++) {
            long turn = UnitRoots.turn(4 * (firstBlock + k));
            for (int power = 1; power <= 3; power++) {
                int at = ROOT_ENTRIES * k + 3 * (power - 1);
                roots[at] = UnitRoots.cos(power * turn);
                roots[at + 1] = UnitRoots.sin(power * turn);
                roots[at + 2] = -roots[at + 1];
            }
        }
        return roots;
    }

    /** Splits every block of 4q among n points. One flat loop serves all q, as short inner loops cost more. */
    static void split4(double[] x, int re, int im, int n, int q, double[] roots, int firstBlock) {
        int shift = Integer.numberOfTrailingZeros(q);
        for (int j = 0; j < n / 4; j += LANES) {
            int t = ROOT_ENTRIES * (firstBlock + (j >> shift));
            int r = re + j + 3 * (j & -q);
            int i = r + (im - re);
            DoubleVector ur = fromArray(SPECIES, x, r + q);
            DoubleVector ui = fromArray(SPECIES, x, i + q);
            DoubleVector cos = broadcast(SPECIES, roots[t]);
            DoubleVector sin = broadcast(SPECIES, roots[t + 1]);
            DoubleVector r1 = ur.fma(cos, ui.mul(broadcast(SPECIES, roots[t + 2])));
            DoubleVector i1 = ur.fma(sin, ui.mul(cos));
            ur = fromArray(SPECIES, x, r + 2 * q);
            ui = fromArray(SPECIES, x, i + 2 * q);
            cos = broadcast(SPECIES, roots[t + 3]);
            sin = broadcast(SPECIES, roots[t + 4]);
            DoubleVector r2 = ur.fma(cos, ui.mul(broadcast(SPECIES, roots[t + 5])));
            DoubleVector i2 = ur.fma(sin, ui.mul(cos));
            ur = fromArray(SPECIES, x, r + 3 * q);
            ui = fromArray(SPECIES, x, i + 3 * q);
            cos = broadcast(SPECIES, roots[t + 6]);
            sin = broadcast(SPECIES, roots[t + 7]);
            DoubleVector r3 = ur.fma(cos, ui.mul(broadcast(SPECIES, roots[t + 8])));
            DoubleVector i3 = ur.fma(sin, ui.mul(cos));
            DoubleVector r0 = fromArray(SPECIES, x, r);
            DoubleVector i0 = fromArray(SPECIES, x, i);
            DoubleVector evenSumRe = r0.add(r2);
            DoubleVector evenSumIm = i0.add(i2);
            DoubleVector evenDiffRe = r0.sub(r2);
            DoubleVector evenDiffIm = i0.sub(i2);
            DoubleVector oddSumRe = r1.add(r3);
            DoubleVector oddSumIm = i1.add(i3);
            DoubleVector oddDiffRe = r1.sub(r3);
            DoubleVector oddDiffIm = i1.sub(i3);
            evenSumRe.add(oddSumRe).intoArray(x, r);
            evenSumIm.add(oddSumIm).intoArray(x, i);
            evenSumRe.sub(oddSumRe).intoArray(x, r + q);
            evenSumIm.sub(oddSumIm).intoArray(x, i + q);
            evenDiffRe.sub(oddDiffIm).intoArray(x, r + 2 * q);
            evenDiffIm.add(oddDiffRe).intoArray(x, i + 2 * q);
            evenDiffRe.add(oddDiffIm).intoArray(x, r + 3 * q);
            evenDiffIm.sub(oddDiffRe).intoArray(x, i + 3 * q);
        }
    }

    static void join4(double[] x, int re, int im, int n, int q, double[] roots, int firstBlock) {
        int shift = Integer.numberOfTrailingZeros(q);
        for (int j = 0; j < n / 4; j += LANES) {
            int t = ROOT_ENTRIES * (firstBlock + (j >> shift));
            int r = re + j + 3 * (j & -q);
            int i = r + (im - re);
            DoubleVector r0 = fromArray(SPECIES, x, r);
            DoubleVector i0 = fromArray(SPECIES, x, i);
            DoubleVector r1 = fromArray(SPECIES, x, r + q);
            DoubleVector i1 = fromArray(SPECIES, x, i + q);
            DoubleVector r2 = fromArray(SPECIES, x, r + 2 * q);
            DoubleVector i2 = fromArray(SPECIES, x, i + 2 * q);
            DoubleVector r3 = fromArray(SPECIES, x, r + 3 * q);
            DoubleVector i3 = fromArray(SPECIES, x, i + 3 * q);
            DoubleVector cos1 = broadcast(SPECIES, roots[t]);
            DoubleVector sin1 = broadcast(SPECIES, roots[t + 1]);
            DoubleVector cos2 = broadcast(SPECIES, roots[t + 3]);
            DoubleVector sin2 = broadcast(SPECIES, roots[t + 4]);
            DoubleVector cos3 = broadcast(SPECIES, roots[t + 6]);
            DoubleVector sin3 = broadcast(SPECIES, roots[t + 7]);
            DoubleVector evenSumRe = r0.add(r1);
            DoubleVector evenSumIm = i0.add(i1);
            DoubleVector oddSumRe = r0.sub(r1);
            DoubleVector oddSumIm = i0.sub(i1);
            DoubleVector evenDiffRe = r2.add(r3);
            DoubleVector evenDiffIm = i2.add(i3);
            DoubleVector oddDiffRe = i2.sub(i3);
            DoubleVector oddDiffIm = r3.sub(r2);
            evenSumRe.add(evenDiffRe).intoArray(x, r);
            evenSumIm.add(evenDiffIm).intoArray(x, i);
            DoubleVector ur = oddSumRe.add(oddDiffRe);
            DoubleVector ui = oddSumIm.add(oddDiffIm);
            ur.fma(cos1, ui.mul(sin1)).intoArray(x, r + q);
            ui.fma(cos1, ur.mul(broadcast(SPECIES, roots[t + 2]))).intoArray(x, i + q);
            ur = evenSumRe.sub(evenDiffRe);
            ui = evenSumIm.sub(evenDiffIm);
            ur.fma(cos2, ui.mul(sin2)).intoArray(x, r + 2 * q);
            ui.fma(cos2, ur.mul(broadcast(SPECIES, roots[t + 5]))).intoArray(x, i + 2 * q);
            ur = oddSumRe.sub(oddDiffRe);
            ui = oddSumIm.sub(oddDiffIm);
            ur.fma(cos3, ui.mul(sin3)).intoArray(x, r + 3 * q);
            ui.fma(cos3, ur.mul(broadcast(SPECIES, roots[t + 8]))).intoArray(x, i + 3 * q);
        }
    }

    static void split2(double[] x, int re, int im, int half, long turn) {
        DoubleVector cos = broadcast(SPECIES, UnitRoots.cos(turn));
        DoubleVector sin = broadcast(SPECIES, UnitRoots.sin(turn));
        DoubleVector minusSin = broadcast(SPECIES, -UnitRoots.sin(turn));
        for (int j = 0; j < half; j += LANES) {
            DoubleVector r0 = fromArray(SPECIES, x, re + j);
            DoubleVector i0 = fromArray(SPECIES, x, im + j);
            DoubleVector ur = fromArray(SPECIES, x, re + half + j);
            DoubleVector ui = fromArray(SPECIES, x, im + half + j);
            DoubleVector r1 = ur.fma(cos, ui.mul(minusSin));
            DoubleVector i1 = ur.fma(sin, ui.mul(cos));
            r0.add(r1).intoArray(x, re + j);
            i0.add(i1).intoArray(x, im + j);
            r0.sub(r1).intoArray(x, re + half + j);
            i0.sub(i1).intoArray(x, im + half + j);
        }
    }

    static void join2(double[] x, int re, int im, int half, long turn) {
        DoubleVector cos = broadcast(SPECIES, UnitRoots.cos(turn));
        DoubleVector sin = broadcast(SPECIES, UnitRoots.sin(turn));
        DoubleVector minusSin = broadcast(SPECIES, -UnitRoots.sin(turn));
        for (int j = 0; j < half; j += LANES) {
            DoubleVector r0 = fromArray(SPECIES, x, re + j);
            DoubleVector i0 = fromArray(SPECIES, x, im + j);
            DoubleVector r1 = fromArray(SPECIES, x, re + half + j);
            DoubleVector i1 = fromArray(SPECIES, x, im + half + j);
            r0.add(r1).intoArray(x, re + j);
            i0.add(i1).intoArray(x, im + j);
            DoubleVector ur = r0.sub(r1);
            DoubleVector ui = i0.sub(i1);
            ur.fma(cos, ui.mul(sin)).intoArray(x, re + half + j);
            ui.fma(cos, ur.mul(minusSin)).intoArray(x, im + half + j);
        }
    }
}

package io.phaseline.numerics.kernel.vector;

import static io.phaseline.numerics.kernel.vector.VectorKernels.LANES;
import static io.phaseline.numerics.kernel.vector.VectorKernels.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.phaseline.numerics.kernel.UnitRoots;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * The last levels of a transform, inside each vector. Lane l is multiplied by ρ^l, which moves the vector onto block 0.
 * Then each level is a swap of the lanes h apart and a multiply-add with ±1, followed by that level's roots.
 */
final class LaneTransform {
    private static final double[] TWIST_COS = new double[VectorFourier.TABULATED];
    private static final double[] TWIST_SIN = new double[VectorFourier.TABULATED];

    private static final VectorShuffle<Double> SWAP_1 = swap(1);
    private static final VectorShuffle<Double> SWAP_2 = swap(2);
    private static final VectorShuffle<Double> SWAP_4 = swap(4);
    private static final double[] LEVEL_1 = level(1);
    private static final double[] LEVEL_2 = level(2);
    private static final double[] LEVEL_4 = level(4);

    static {
        for (int j = 0; j < VectorFourier.TABULATED; j++) {
            long turn = UnitRoots.turn(j & -LANES) * (j % LANES);
            TWIST_COS[j] = UnitRoots.cos(turn);
            TWIST_SIN[j] = UnitRoots.sin(turn);
        }
    }

    private LaneTransform() {}

    private static VectorShuffle<Double> swap(int distance) {
        int[] sources = new int[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            sources[lane] = (lane ^ distance) % LANES;
        }
        return VectorShuffle.fromArray(SPECIES, sources, 0);
    }

    /** Returns three vectors: the signs of a level, and the cosines and sines of its roots. */
    private static double[] level(int distance) {
        double[] constants = new double[3 * LANES];
        for (int lane = 0; lane < LANES; lane++) {
            boolean upper = (lane & distance) != 0;
            long turn = upper ? UnitRoots.turn(distance) * (lane % distance) : 0;
            constants[lane] = upper ? -1 : 1;
            constants[LANES + lane] = UnitRoots.cos(turn);
            constants[2 * LANES + lane] = UnitRoots.sin(turn);
        }
        return constants;
    }

    /** Transforms n points, the first of which is w_position. */
    static void forward(double[] x, int re, int im, int n, int position) {
        DoubleVector sign4 = fromArray(SPECIES, LEVEL_4, 0);
        DoubleVector cos4 = fromArray(SPECIES, LEVEL_4, LANES);
        DoubleVector sin4 = fromArray(SPECIES, LEVEL_4, 2 * LANES);
        DoubleVector sign2 = fromArray(SPECIES, LEVEL_2, 0);
        DoubleVector cos2 = fromArray(SPECIES, LEVEL_2, LANES);
        DoubleVector sin2 = fromArray(SPECIES, LEVEL_2, 2 * LANES);
        DoubleVector sign1 = fromArray(SPECIES, LEVEL_1, 0);
        DoubleVector minusSin4 = sin4.mul(-1);
        DoubleVector minusSin2 = sin2.mul(-1);
        for (int j = 0; j < n; j += LANES) {
            DoubleVector ur = fromArray(SPECIES, x, re + j);
            DoubleVector ui = fromArray(SPECIES, x, im + j);
            DoubleVector cos = fromArray(SPECIES, TWIST_COS, position + j);
            DoubleVector sin = fromArray(SPECIES, TWIST_SIN, position + j);
            DoubleVector vr = ur.mul(cos).sub(ui.mul(sin));
            DoubleVector vi = ur.fma(sin, ui.mul(cos));
            if (LANES > 4) {
                ur = vr.fma(sign4, vr.rearrange(SWAP_4));
                ui = vi.fma(sign4, vi.rearrange(SWAP_4));
                vr = ur.fma(cos4, ui.mul(minusSin4));
                vi = ur.fma(sin4, ui.mul(cos4));
            }
            if (LANES > 2) {
                ur = vr.fma(sign2, vr.rearrange(SWAP_2));
                ui = vi.fma(sign2, vi.rearrange(SWAP_2));
                vr = ur.fma(cos2, ui.mul(minusSin2));
                vi = ur.fma(sin2, ui.mul(cos2));
            }
            vr.fma(sign1, vr.rearrange(SWAP_1)).intoArray(x, re + j);
            vi.fma(sign1, vi.rearrange(SWAP_1)).intoArray(x, im + j);
        }
    }

    /** Undoes {@link #forward}, with {@code scale} in place of the division. */
    static void inverse(double[] x, int re, int im, int n, int position, double scale) {
        DoubleVector sign4 = fromArray(SPECIES, LEVEL_4, 0);
        DoubleVector cos4 = fromArray(SPECIES, LEVEL_4, LANES);
        DoubleVector sin4 = fromArray(SPECIES, LEVEL_4, 2 * LANES);
        DoubleVector sign2 = fromArray(SPECIES, LEVEL_2, 0);
        DoubleVector cos2 = fromArray(SPECIES, LEVEL_2, LANES).mul(scale);
        DoubleVector sin2 = fromArray(SPECIES, LEVEL_2, 2 * LANES).mul(scale);
        DoubleVector sign1 = fromArray(SPECIES, LEVEL_1, 0);
        DoubleVector minusSin4 = sin4.mul(-1);
        DoubleVector minusSin2 = sin2.mul(-1);
        for (int j = 0; j < n; j += LANES) {
            DoubleVector vr = fromArray(SPECIES, x, re + j);
            DoubleVector vi = fromArray(SPECIES, x, im + j);
            DoubleVector ur = vr.fma(sign1, vr.rearrange(SWAP_1));
            DoubleVector ui = vi.fma(sign1, vi.rearrange(SWAP_1));
            // With two lanes this level's roots are all 1, and only its scale remains.
            vr = ur.fma(cos2, ui.mul(sin2));
            vi = ui.fma(cos2, ur.mul(minusSin2));
            if (LANES > 2) {
                vr = vr.fma(sign2, vr.rearrange(SWAP_2));
                vi = vi.fma(sign2, vi.rearrange(SWAP_2));
            }
            if (LANES > 4) {
                ur = vr.fma(cos4, vi.mul(sin4));
                ui = vi.fma(cos4, vr.mul(minusSin4));
                vr = ur.fma(sign4, ur.rearrange(SWAP_4));
                vi = ui.fma(sign4, ui.rearrange(SWAP_4));
            }
            DoubleVector cos = fromArray(SPECIES, TWIST_COS, position + j);
            DoubleVector sin = fromArray(SPECIES, TWIST_SIN, position + j);
            vr.fma(cos, vi.mul(sin)).intoArray(x, re + j);
            vi.mul(cos).sub(vr.mul(sin)).intoArray(x, im + j);
        }
    }
}

package io.phaseline.spectralfactor.internal;

import io.phaseline.api.ComplexVector;
import io.phaseline.numerics.BitReversal;
import io.phaseline.numerics.Samples;
import java.util.Arrays;

/**
 * Real functions at the roots of unity of a power-of-two order, in natural order. The transforms go block by block, so
 * that they are no longer than the polynomial, and skip the blocks that real coefficients make redundant.
 */
final class RealGrid {
    private RealGrid() {}

    /** Returns the least order from {@code points} up that the other methods take. */
    static int order(int points) {
        return Samples.lengthFor(points);
    }

    /** Returns the defect 1 - |b|². */
    static double[] defect(ComplexVector b, int order) {
        double[] values = squaredModuli(b, order);
        for (int j = 0; j < order; j++) {
            values[j] = 1 - values[j];
        }
        return values;
    }

    static double[] squaredModuli(ComplexVector p, int order) {
        Samples samples = new Samples(p, Samples.lengthFor(p.size()), 0);
        int length = samples.length;
        double[] blocks = new double[order];
        for (int block = 0; block < order / length; block++) {
            if (Samples.weight(block, p.isReal()) > 0) {
                samples.squaredModuli(block);
                System.arraycopy(samples.data, samples.re, blocks, block * length, length);
            } else {
                // The conjugate points are those of an earlier block, backwards.
                int last = (block * length) ^ (Integer.highestOneBit(block * length) - 1);
                for (int j = 0; j < length; j++) {
                    blocks[block * length + j] = blocks[last - j];
                }
            }
        }
        double[] values = new double[order];
        BitReversal.copy(blocks, 0, values);
        return values;
    }

    /** Returns the first Fourier coefficients, as many as {@code like} has; the function is even if that is real. */
    static ComplexVector coefficients(double[] values, ComplexVector like) {
        Samples samples = new Samples(like, Samples.lengthFor(like.size()), 0);
        int length = samples.length;
        double[] blocks = new double[values.length];
        BitReversal.copy(values, 0, blocks);
        double[] re = new double[like.size()];
        double[] im = new double[like.size()];
        for (int block = 0; block < values.length / length; block++) {
            double weight = (double) Samples.weight(block, like.isReal()) * length / values.length;
            if (weight > 0) {
                System.arraycopy(blocks, block * length, samples.data, samples.re, length);
                Arrays.fill(samples.data, samples.im, samples.im + length, 0);
                samples.interpolate(block);
                for (int k = 0; k < re.length; k++) {
                    re[k] += weight * samples.data[samples.re + k];
                    im[k] += weight * samples.data[samples.im + k];
                }
            }
        }
        return ComplexVector.wrap(re, like.isReal() ? null : im);
    }
}

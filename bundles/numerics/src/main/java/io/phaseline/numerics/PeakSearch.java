package io.phaseline.numerics;

import io.phaseline.api.ComplexVector;

/**
 * Finds the maximum of |p|² from a grid with at least eight points for each degree. Every point of the grid
 * that could be next to it is refined on a local interpolant, so the cost stays O(n log n) even where all n are.
 */
final class PeakSearch {
    private static final int OVERSAMPLING = 8;

    /** At this oversampling each further pair of points gains a factor of 6.8, so 41 points reach rounding. */
    private static final int REACH = 20;

    /** Newton's method starts from the highest of these offsets and the grid point itself. */
    private static final double[] STARTS = {-0.5, -0.25, 0.25, 0.5};

    private static final int NEWTON_STEPS = 12;
    private static final double[] WEIGHTS = barycentricWeights();

    private final double[] squares;
    private final int degree;
    private final double[] window = new double[2 * REACH + 1];
    private double best;
    private double bestPosition;

    PeakSearch(ComplexVector p) {
        degree = p.size() - 1;
        Samples samples = new Samples(p, Samples.lengthFor(p.size()), 0);
        squares = new double[Math.max(samples.length, Fourier.fastLength(OVERSAMPLING * degree))];
        for (int block = 0; block < squares.length / samples.length; block++) {
            best = Math.max(best, samples.squaredModuli(block));
            System.arraycopy(samples.data, samples.re, squares, block * samples.length, samples.length);
        }
    }

    private static double[] barycentricWeights() {
        double[] weights = new double[2 * REACH + 1];
        weights[0] = 1;
        for (int k = 1; k < weights.length; k++) {
            weights[k] = -weights[k - 1] * (weights.length - k) / k;
        }
        return weights;
    }

    SupNorm.Peak highest() {
        int n = squares.length;
        double gridBest = best;
        double fall = Math.cos(Math.PI * degree / (2.0 * n));
        double threshold = best * fall * fall;
        best = 0;
        for (int j = 0; best == 0 && j < n; j++) {
            if (squares[j] == gridBest) {
                best = gridBest;
                bestPosition = BitReversal.index(j, n);
            }
        }
        for (int j = 0; j < n; j++) {
            if (squares[j] >= threshold) {
                consider(BitReversal.index(j, n), squares[j]);
            }
        }
        return new SupNorm.Peak(
                Math.sqrt(best), 2 * Math.PI * (bestPosition < 0 ? bestPosition + n : bestPosition) / n);
    }

    private double at(int point) {
        return squares[BitReversal.index(point & (squares.length - 1), squares.length)];
    }

    private void consider(int point, double value) {
        double before = at(point - 1);
        double after = at(point + 1);
        double curvature = 2 * value - before - after;
        double slope = Math.abs(after - before) / 2;
        double parabola = slope < curvature / 2 ? slope * slope / (2 * curvature) : slope / 2 - curvature / 8;
        // Beside a filter's transition band, a ripple is so narrow that no point of the grid is a maximum. The third
        // differences betray it; the parabola is off by a sixteenth of one, and the margin is four times that.
        double third = Math.abs(at(point + 2) - before - 3 * (after - value))
                + Math.abs(after - at(point - 2) - 3 * (value - before));
        if (value + parabola + third / 8 <= best * (1 + 0x1p-50)) {
            return;
        }
        for (int k = 0; k < window.length; k++) {
            window[k] = at(point + k - REACH) - value;
        }
        double offset = 0;
        double highest = 0;
        for (double start : STARTS) {
            double rise = rise(start);
            if (rise > highest) {
                highest = rise;
                offset = start;
            }
        }
        double step = 1.0 / 16;
        for (int iteration = 0; iteration < NEWTON_STEPS; iteration++) {
            double middle = rise(offset);
            if (value + middle > best) {
                best = value + middle;
                bestPosition = point + offset;
            }
            double left = rise(offset - step);
            double right = rise(offset + step);
            double bend = 2 * middle - left - right;
            double move = bend > 0 ? step * (right - left) / (2 * bend) : 0;
            if (Math.abs(offset + move) > 1 || (iteration > 1 && Math.abs(move) < 1e-9)) {
                return;
            }
            offset += move;
            step = Math.max(1e-4, step / 32);
        }
    }

    /** Interpolates the window at an offset from its centre. */
    private double rise(double offset) {
        double numerator = 0;
        double denominator = 0;
        for (int k = 0; k < window.length; k++) {
            double distance = offset - (k - REACH);
            if (Math.abs(distance) < 1e-30) {
                return window[k];
            }
            double weight = WEIGHTS[k] / distance;
            numerator += weight * window[k];
            denominator += weight;
        }
        return numerator / denominator;
    }
}

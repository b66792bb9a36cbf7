package io.phaseline.conventions;

/** Lists that read the same from both ends. Symmetry to the last bit is what selects the transform's fast path. */
final class Symmetry {
    private Symmetry() {}

    /** Tells whether the list is symmetric once {@code margin} entries at each end are left out. */
    static boolean holds(double[] values, int margin) {
        for (int low = margin, high = values.length - 1 - margin; low < high; low++, high--) {
            if (values[low] != values[high]) {
                return false;
            }
        }
        return true;
    }

    /** Fills and returns {@code whole}, given its first half. */
    static double[] mirrored(double[] half, double[] whole) {
        for (int k = 0; k < (whole.length + 1) / 2; k++) {
            whole[k] = half[k];
            whole[whole.length - 1 - k] = half[k];
        }
        return whole;
    }

    /** Replaces each entry by the mean of it and its mirror image, and returns the list. */
    static double[] averaged(double[] values) {
        for (int low = 0, high = values.length - 1; low < high; low++, high--) {
            double mean = (values[low] + values[high]) / 2;
            values[low] = mean;
            values[high] = mean;
        }
        return values;
    }
}

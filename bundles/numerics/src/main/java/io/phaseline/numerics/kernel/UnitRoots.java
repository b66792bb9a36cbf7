package io.phaseline.numerics.kernel;

/**
 * Points of the unit circle to about half an ulp. An angle is a {@code long} fraction of a turn, 2^64 being the whole,
 * so that multiples of an angle wrap exactly.
 */
public final class UnitRoots {
    private static final int TABLE_BITS = 10;
    private static final int TABLE_SIZE = 1 << TABLE_BITS;
    private static final int REST_BITS = Long.SIZE - TABLE_BITS;
    private static final double RADIANS_PER_UNIT = 2 * Math.PI * 0x1p-64;
    private static final double[] COS = cosines();

    private UnitRoots() {}

    /** Returns the angle of w_index, the roots of unity being in bit-reversed order. */
    public static long turn(long index) {
        return Long.reverse(index);
    }

    public static double cos(long turn) {
        int nearest = (int) ((turn + (1L << (REST_BITS - 1))) >>> REST_BITS);
        double cos = COS[nearest];
        double sin = COS[(nearest - TABLE_SIZE / 4) & (TABLE_SIZE - 1)];
        double rest = (turn - ((long) nearest << REST_BITS)) * RADIANS_PER_UNIT;
        double square = rest * rest;
        double sinRest = rest + rest * square * (square * (1.0 / 120) - 1.0 / 6);
        double cosRestLessOne = square * (square * (1.0 / 24) - 0.5);
        return cos + (cos * cosRestLessOne - sin * sinRest);
    }

    public static double sin(long turn) {
        return cos(turn - (1L << (Long.SIZE - 2)));
    }

    /** Computes one octant and mirrors it, so that the axes are exact. */
    private static double[] cosines() {
        double[] cos = new double[TABLE_SIZE];
        int quarter = TABLE_SIZE / 4;
        for (int k = 0; k <= quarter / 2; k++) {
            double angle = 2 * Math.PI * k / TABLE_SIZE;
            cos[quarter - k] = Math.sin(angle);
            cos[k] = Math.cos(angle);
        }
        for (int k = 0; k < quarter; k++) {
            cos[2 * quarter - k] = -cos[k];
        }
        for (int k = 1; k < 2 * quarter; k++) {
            cos[TABLE_SIZE - k] = cos[k];
        }
        return cos;
    }
}

package io.phaseline.conventions;

/** A sum of angles modulo 2π that keeps its rounding errors, so that millions of terms add up without drift. */
final class AngleSum {
    static final double HALF_PI = Math.PI / 2;

    /** What {@link #HALF_PI} lacks of π/2. */
    static final double HALF_PI_REST = 6.123233995736766e-17;

    private double high;
    private double low;

    AngleSum add(double angle) {
        addExactly(angle);
        return reduced();
    }

    /** Adds a whole number of times π/2. */
    AngleSum addQuarterTurns(double count) {
        turn(count);
        return reduced();
    }

    /** Returns the sum, between -π and π up to rounding. */
    double value() {
        return high + low;
    }

    private AngleSum reduced() {
        if (Math.abs(high) > Math.PI) {
            turn(-4 * Math.rint(high / (2 * Math.PI)));
        }
        return this;
    }

    private void turn(double count) {
        double product = count * HALF_PI;
        addExactly(product);
        low += Math.fma(count, HALF_PI, -product) + count * HALF_PI_REST;
    }

    private void addExactly(double term) {
        double sum = high + term;
        double taken = sum - high;
        low += (high - (sum - taken)) + (term - taken);
        high = sum;
    }
}

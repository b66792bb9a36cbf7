package io.phaseline.testkit;

/** A real number held as the sum of two doubles, good to about 30 digits. */
record Wide(double high, double low) {
    static final Wide ZERO = of(0);
    static final Wide ONE = of(1);

    static Wide of(double value) {
        return new Wide(value, 0);
    }

    Wide negated() {
        return new Wide(-high, -low);
    }

    Wide plus(Wide other) {
        double sum = high + other.high;
        double taken = sum - high;
        return normalised(sum, (high - (sum - taken)) + (other.high - taken) + low + other.low);
    }

    Wide minus(Wide other) {
        return plus(other.negated());
    }

    Wide times(Wide other) {
        double product = high * other.high;
        return normalised(product, Math.fma(high, other.high, -product) + high * other.low + low * other.high);
    }

    /** Returns 1 / sqrt(this), by one Newton step from the value in doubles. */
    Wide inverseRoot() {
        Wide guess = of(1 / Math.sqrt(high));
        return guess.plus(of(guess.high * ONE.minus(times(guess).times(guess)).high / 2));
    }

    private static Wide normalised(double large, double small) {
        double sum = large + small;
        return new Wide(sum, small - (sum - large));
    }
}

package io.phaseline.spectralfactor.internal;

/** A real number of about 32 digits, as the unevaluated sum of two doubles. */
record Wide(double high, double low) {
    static final Wide ZERO = of(0);

    static Wide of(double value) {
        return new Wide(value, 0);
    }

    Wide negated() {
        return new Wide(-high, -low);
    }

    Wide over(Wide divisor) {
        double quotient = high / divisor.high;
        double remainder = Math.fma(-quotient, divisor.high, high) + (low - quotient * divisor.low);
        return new Wide(quotient, remainder / divisor.high);
    }
}

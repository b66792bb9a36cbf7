package io.phaseline.codec.decimal;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A power of ten, cut off after 126 bits: (high + low / 2^63) × 2^exponent, with high in [2^62, 2^63). Its product with
 * a whole number has two 64-bit words, which are less than four units of the lower word too small.
 */
record PowerOfTen(long high, long low, int exponent) {
    /** Within 10^±LIMIT, no product with up to 18 digits leaves the normal doubles. */
    static final int LIMIT = 290;

    private static final int WORD_BITS = 63;

    /** Filled on demand, as a job uses a few dozen. Threads that race store equal records. */
    private static final @Nullable PowerOfTen[] KNOWN = new PowerOfTen[2 * LIMIT + 1];

    static PowerOfTen of(int power) {
        PowerOfTen known = KNOWN[power + LIMIT];
        if (known == null) {
            known = compute(power);
            KNOWN[power + LIMIT] = known;
        }
        return known;
    }

    private static PowerOfTen compute(int power) {
        BigInteger whole = BigInteger.TEN.pow(Math.abs(power));
        int shift = power >= 0 ? 2 * WORD_BITS - whole.bitLength() : 2 * WORD_BITS - 1 + whole.bitLength();
        BigInteger bits = power >= 0
                ? whole.shiftLeft(shift)
                : BigInteger.ONE.shiftLeft(shift).divide(whole);
        return new PowerOfTen(
                bits.shiftRight(WORD_BITS).longValue(), bits.longValue() & Long.MAX_VALUE, WORD_BITS - shift);
    }

    /** Returns the lower word, unsigned, of the product with a positive factor. */
    long lowerWord(long factor) {
        return factor * high + (Math.multiplyHigh(factor, low) << 1);
    }

    /** Returns the upper word of the product whose lower word is given. */
    long upperWord(long factor, long lowerWord) {
        long beforeCarry = factor * high;
        return Math.multiplyHigh(factor, high) + (lowerWord + Long.MIN_VALUE < beforeCarry + Long.MIN_VALUE ? 1 : 0);
    }
}

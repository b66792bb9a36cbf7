package io.phaseline.codec.decimal;

/**
 * Reads JSON numbers from bytes, rounding correctly by one multiplication, after Eisel and Lemire. It declines what is
 * malformed, cut off, longer than 18 digits, extreme in size or too near a tie, and leaves that to a full parser.
 */
public final class DecimalReader {
    /** With a further digit, this would be past 18 of them. */
    private static final long FULL = 100_000_000_000_000_000L;

    /** Nothing longer is taken, which also keeps a count of digits from overflowing the exponent. */
    private static final int LONGEST = 40;

    private static final int MANTISSA_BITS = 52;

    private final byte[] text;
    private int position;

    public DecimalReader(byte[] text) {
        this.text = text;
    }

    /** Returns where the number just read ends, unless it was declined. */
    public int position() {
        return position;
    }

    /** Returns the number at {@code start}, or NaN to decline. The byte after it must come before {@code limit}. */
    public double read(int start, int limit) {
        int end = Math.min(limit, start + LONGEST);
        boolean negative = start < end && text[start] == '-';
        int first = negative ? start + 1 : start;
        int point = -1;
        long digits = 0;
        int at = first;
        for (; at < end; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9 && digits < FULL) {
                digits = 10 * digits + digit;
            } else if (text[at] == '.' && point < 0) {
                point = at;
            } else {
                break;
            }
        }
        int wholeDigits = (point < 0 ? at : point) - first;
        if (at >= end || wholeDigits == 0 || point == at - 1 || (wholeDigits > 1 && text[first] == '0')) {
            return Double.NaN;
        }
        int power = point < 0 ? 0 : point + 1 - at;
        position = at;
        if (text[at] == 'e' || text[at] == 'E') {
            power += exponent(at + 1, end);
        }
        if (position >= end || !endsNumber(text[position]) || Math.abs(power) > PowerOfTen.LIMIT) {
            return Double.NaN;
        }
        double size = digits == 0 ? 0 : nearest(digits, PowerOfTen.of(power));
        return negative ? -size : size;
    }

    /** Reads up to three digits after a sign. Where there are none, the position stays on the letter. */
    private int exponent(int start, int end) {
        int first = start < end && (text[start] == '-' || text[start] == '+') ? start + 1 : start;
        int size = 0;
        for (int at = first; at < Math.min(end, first + 3) && text[at] >= '0' && text[at] <= '9'; at++) {
            size = 10 * size + text[at] - '0';
            position = at + 1;
        }
        return text[first - 1] == '-' ? -size : size;
    }

    private static boolean endsNumber(byte next) {
        return next == ',' || next == ']' || next == ' ' || next == '\n' || next == '\r' || next == '\t';
    }

    private static double nearest(long digits, PowerOfTen power) {
        int shift = Long.numberOfLeadingZeros(digits) - 1;
        long lower = power.lowerWord(digits << shift);
        long upper = power.upperWord(digits << shift, lower);
        int dropped = Long.SIZE - 1 - MANTISSA_BITS - Long.numberOfLeadingZeros(upper);
        long half = 1L << (dropped - 1);
        // The dropped bits, less a half, with as many of the lower word as fit.
        long pastHalf = (((upper & (2 * half - 1)) - half) << MANTISSA_BITS) | (lower >>> (Long.SIZE - MANTISSA_BITS));
        if (Math.abs(pastHalf) <= 1) {
            return Double.NaN;
        }
        int exponent = power.exponent() + Long.SIZE + dropped - shift + MANTISSA_BITS + Double.MAX_EXPONENT;
        // The mantissa's leading bit adds one to the exponent, or two where rounding up has carried.
        return Double.longBitsToDouble(((exponent - 1L) << MANTISSA_BITS) + ((upper + half) >>> dropped));
    }
}

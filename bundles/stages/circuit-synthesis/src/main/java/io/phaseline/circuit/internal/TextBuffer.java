package io.phaseline.circuit.internal;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * ASCII text with fast printing of angles.
 *
 * <p>An angle has 17 significant digits, less trailing zeros, so it reads back bit for bit. It has a decimal point and
 * no exponent, a form that every OpenQASM reader takes. Unlike {@link Double#toString}, it is the same on every JDK.
 */
final class TextBuffer {
    /** Room for a usual angle; the buffer grows for longer ones. */
    static final int USUAL_ANGLE_LENGTH = 24;

    /** Angles below this are written as 0.0, which bounds a line's length and is far below any tolerance. */
    private static final double SMALLEST_ANGLE = 1e-40;

    private static final int MOST_DECIMALS = 58;
    private static final double SEVENTEEN_DIGITS = 1e16;
    private static final double LOG10_OF_2 = 0.30102999566398120;

    /** Powers of ten, each as the sum of two doubles. */
    private static final double[] POWER_HIGH = new double[MOST_DECIMALS + 1];

    private static final double[] POWER_LOW = new double[MOST_DECIMALS + 1];

    static {
        POWER_HIGH[0] = 1;
        for (int k = 1; k <= MOST_DECIMALS; k++) {
            POWER_HIGH[k] = 10 * POWER_HIGH[k - 1];
            POWER_LOW[k] = Math.fma(10, POWER_HIGH[k - 1], -POWER_HIGH[k]) + 10 * POWER_LOW[k - 1];
        }
    }

    private byte[] bytes;
    private int length;

    TextBuffer(int capacity) {
        bytes = new byte[capacity];
    }

    int length() {
        return length;
    }

    @SuppressWarnings("deprecation") // This getBytes drops the high bytes, which is right for ASCII and copies once.
    TextBuffer append(String ascii) {
        reserve(ascii.length());
        ascii.getBytes(0, ascii.length(), bytes, length);
        length += ascii.length();
        return this;
    }

    void append(TextBuffer source, int from, int to) {
        reserve(to - from);
        System.arraycopy(source.bytes, from, bytes, length, to - from);
        length += to - from;
    }

    void appendAngle(double angle) {
        double size = Math.abs(angle);
        if (!(size < 1e15)) {
            throw new IllegalArgumentException("the angle " + angle + " was not reduced");
        }
        if (size < SMALLEST_ANGLE) {
            append("0.0");
            return;
        }
        int decimals = 15 - (int) Math.floor(Math.getExponent(size) * LOG10_OF_2);
        if (size * POWER_HIGH[decimals] < SEVENTEEN_DIGITS) {
            decimals++;
        }
        // The rounded product is a whole number above 2^53, and the fused multiply-add recovers what it lost.
        double product = size * POWER_HIGH[decimals];
        double lost = Math.fma(size, POWER_HIGH[decimals], -product) + size * POWER_LOW[decimals];
        long digits = (long) product + Math.round(lost);
        int wholeDigits = 1;
        while (size >= POWER_HIGH[wholeDigits]) {
            wholeDigits++;
        }
        reserve(wholeDigits + decimals + 2);
        if (angle < 0) {
            bytes[length++] = '-';
        }
        int point = length + wholeDigits;
        for (int at = point + decimals; at >= length; at--) {
            if (at != point) {
                long rest = digits / 10;
                bytes[at] = (byte) ('0' + digits - 10 * rest);
                digits = rest;
            }
        }
        bytes[point] = '.';
        length = point + decimals + 1;
        while (length > point + 2 && bytes[length - 1] == '0') {
            length--;
        }
    }

    private void reserve(int more) {
        if (length + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, length + more + length / 4);
        }
    }

    @Override
    public String toString() {
        return new String(bytes, 0, length, StandardCharsets.ISO_8859_1);
    }
}

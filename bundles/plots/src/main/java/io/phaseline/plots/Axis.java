package io.phaseline.plots;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** One axis of a plot, with its ticks. */
public record Axis(String label, Range range, Scale scale) {
    /** Rounding hides smaller errors, and zero has no logarithm. */
    static final double LOG_FLOOR = 1e-17;

    /** Values that differ by less are drawn as a flat line, and their rounding is not blown up. */
    private static final double FLAT = 1e-12;

    private static final double PADDING = 0.06;

    public enum Scale {
        LINEAR,
        LOG,
        /** Linear, with ticks at multiples of π/2 where there is room. */
        ANGLE,
        /** Linear, with ticks at whole numbers. */
        INDEX
    }

    record Tick(double value, String text) {}

    /** Returns a vertical axis that holds the series and the levels. */
    static Axis around(List<Series> series, List<Plot.Level> levels, Scale scale) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (Series one : series) {
            for (int column = 0; column < one.columns(); column++) {
                if (!one.isEmpty(column)) {
                    // The error passes through zero all the time; its upper edge is what matters.
                    least = Math.min(least, scale == Scale.LOG ? one.high(column) / 10 : one.low(column));
                    most = Math.max(most, one.high(column));
                }
            }
        }
        for (Plot.Level level : levels) {
            least = Math.min(least, level.value() / 2);
            most = Math.max(most, level.value());
        }
        if (least > most) {
            least = 0;
            most = 0;
        }
        if (scale == Scale.LOG) {
            double from = Math.floor(Math.log10(Math.max(least, LOG_FLOOR)));
            double to = Math.max(from + 2, Math.log10(most) + 0.5);
            return new Axis("", new Range(Math.pow(10, from), Math.pow(10, to)), scale);
        }
        double padding = most - least < FLAT ? 0.5 : PADDING * (most - least);
        return new Axis("", new Range(least - padding, most + padding), scale);
    }

    /** Returns where a value lies, from 0 at the axis's start to 1 at its end; one beyond an end is put there. */
    double fraction(double value) {
        double fraction = scale == Scale.LOG
                ? Math.log(value / range.from()) / Math.log(range.to() / range.from())
                : (value - range.from()) / range.length();
        return Math.max(0, Math.min(1, fraction));
    }

    /** Returns round values, of which there are at most about {@code most}. */
    List<Tick> ticks(int most) {
        if (scale == Scale.LOG) {
            return decades(most);
        }
        return scale == Scale.ANGLE && range.length() > Math.PI ? quarterTurns() : decimals(most);
    }

    private List<Tick> decades(int most) {
        int first = (int) Math.round(Math.log10(range.from()));
        int last = (int) Math.floor(Math.log10(range.to()));
        List<Tick> ticks = new ArrayList<>();
        for (int power = last; power >= first; power -= 1 + (last - first) / most) {
            ticks.add(new Tick(Math.pow(10, power), "1e" + power));
        }
        return ticks;
    }

    private List<Tick> quarterTurns() {
        List<Tick> ticks = new ArrayList<>();
        double quarter = Math.PI / 2;
        long first = (long) Math.ceil(range.from() / quarter);
        for (long k = first; k <= first + 4 && (double) k * quarter <= range.to(); k++) {
            long factor = Math.abs(k % 2 == 0 ? k / 2 : k);
            String text = (k < 0 ? "-" : "") + (factor == 1 ? "" : factor) + "π" + (k % 2 == 0 ? "" : "/2");
            ticks.add(new Tick((double) k * quarter, k == 0 ? "0" : text));
        }
        return ticks;
    }

    private List<Tick> decimals(int most) {
        double least = Math.max(range.length() / most, scale == Scale.INDEX ? 1 : Double.MIN_NORMAL);
        int power = (int) Math.floor(Math.log10(least));
        double leading = least / Math.pow(10, power);
        int digit = leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10;
        BigDecimal step = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
        BigDecimal value = BigDecimal.valueOf(range.from())
                .divide(step, 0, RoundingMode.CEILING)
                .multiply(step);
        List<Tick> ticks = new ArrayList<>();
        for (; value.doubleValue() <= range.to() && ticks.size() <= most; value = value.add(step)) {
            ticks.add(new Tick(value.doubleValue(), text(value.stripTrailingZeros())));
        }
        return ticks;
    }

    private static String text(BigDecimal value) {
        int power = value.precision() - value.scale() - 1;
        return power < -3 || power > 7
                ? value.movePointLeft(power).toPlainString() + "e" + power
                : value.toPlainString();
    }
}

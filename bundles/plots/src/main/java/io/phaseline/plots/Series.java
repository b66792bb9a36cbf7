package io.phaseline.plots;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The least and the greatest value in each pixel column. However many points it stands for, no peak is lost. */
public final class Series {
    private final String label;
    private final Pen pen;
    private final boolean dots;
    private final double[] low;
    private final double[] high;

    /**
     * Reduces values at points, of which those outside {@code shown} and those that are not finite are left out.
     *
     * @param dots whether the points are drawn apart, as nothing lies between them
     */
    Series(String label, Pen pen, boolean dots, Range shown, int columns, double[] points, IntToDoubleFunction values) {
        this.label = label;
        this.pen = pen;
        this.dots = dots;
        low = new double[columns];
        high = new double[columns];
        Arrays.fill(low, Double.NaN);
        Arrays.fill(high, Double.NaN);
        for (int k = 0; k < points.length; k++) {
            double value = values.applyAsDouble(k);
            if (Double.isFinite(value) && points[k] >= shown.from() && points[k] <= shown.to()) {
                int column = Math.min(columns - 1, (int) ((points[k] - shown.from()) / shown.length() * columns));
                low[column] = isEmpty(column) ? value : Math.min(low[column], value);
                high[column] = isEmpty(column) ? value : Math.max(high[column], value);
            }
        }
    }

    public String label() {
        return label;
    }

    public Pen pen() {
        return pen;
    }

    boolean dots() {
        return dots;
    }

    public int columns() {
        return low.length;
    }

    public boolean isEmpty(int column) {
        return Double.isNaN(high[column]);
    }

    public double low(int column) {
        return low[column];
    }

    public double high(int column) {
        return high[column];
    }
}

package io.phaseline.numerics.kernel;

/** Elementary functions by {@link Math}. These take any count and any argument. */
public final class PortableElementary implements ElementaryKernel {
    @Override
    public void log(double[] x, int at, int count) {
        for (int j = at; j < at + count; j++) {
            x[j] = Math.log(x[j]);
        }
    }

    @Override
    public void exp(double[] x, int at, int count) {
        for (int j = at; j < at + count; j++) {
            x[j] = Math.exp(x[j]);
        }
    }

    @Override
    public void polar(double[] x, int re, int im, int count) {
        for (int j = 0; j < count; j++) {
            double angle = x[im + j];
            x[im + j] = x[re + j] * Math.sin(angle);
            x[re + j] *= Math.cos(angle);
        }
    }

    @Override
    public void atan2(double[] x, int im, int re, int count) {
        for (int j = 0; j < count; j++) {
            x[im + j] = Math.atan2(x[im + j], x[re + j]);
        }
    }

    @Override
    public double squaredModulus(double[] x, int re, int im, int count) {
        double largest = 0;
        for (int j = 0; j < count; j++) {
            x[re + j] = x[re + j] * x[re + j] + x[im + j] * x[im + j];
            largest = Math.max(largest, x[re + j]);
        }
        return largest;
    }

    @Override
    public void complement(double[] x, int at, int count, double floor) {
        for (int j = at; j < at + count; j++) {
            x[j] = Math.max(1 - x[j], floor);
        }
    }

    @Override
    public void multiply(double[] x, int at, int by, int stride, int count) {
        for (int j = 0; j < count; j++) {
            double real = x[at + j];
            double imaginary = x[at + stride + j];
            x[at + j] = real * x[by + j] - imaginary * x[by + stride + j];
            x[at + stride + j] = real * x[by + stride + j] + imaginary * x[by + j];
        }
    }

    @Override
    public void addScaled(double[] x, int to, int from, int count, double factor) {
        for (int j = 0; j < count; j++) {
            x[to + j] += factor * x[from + j];
        }
    }
}

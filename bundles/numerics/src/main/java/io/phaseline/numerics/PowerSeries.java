package io.phaseline.numerics;

import io.phaseline.api.ComplexVector;

/** Functions of truncated power series. */
public final class PowerSeries {
    /** The rounding of a transform, which undoing the damping multiplies. */
    private static final double ROUNDING = 4e-15;

    private static final double LEAST_DAMPING = 2;
    private static final double MOST_DAMPING = 64;

    /** On this many blocks even the least damping has taken the aliased terms below rounding. */
    private static final int MAX_BLOCKS = 64;

    private PowerSeries() {}

    /**
     * Returns the outer polynomial a* with log |a*|² = Σ c_k z^k, given c_0 to c_d. It is exp(c_0 / 2 + Σ c_k z^k) cut
     * off after z^d.
     */
    public static ComplexVector outerFactor(ComplexVector cepstrum, double accuracy) {
        double[] re = cepstrum.realParts();
        double[] im = cepstrum.isReal() ? null : cepstrum.imaginaryParts();
        int size = re.length;
        double constant = Math.exp(re[0] / 2);
        re[0] = 0;
        if (im != null) {
            im[0] = 0;
        }
        // On a circle of radius r, with r^d = 1 / damping, terms that alias from N further on are smaller by r^N.
        double damping = Math.max(LEAST_DAMPING, Math.min(MOST_DAMPING, accuracy / ROUNDING));
        double[] radii = new double[size];
        double step = -Math.log(damping) / size;
        for (int k = 0; k < size; k++) {
            radii[k] = step * k;
        }
        Elementary.exp(radii, radii);
        multiply(re, radii);
        if (im != null) {
            multiply(im, radii);
        }
        GridSeries series = GridSeries.ofExponential(ComplexVector.wrap(re, im), Samples.foldedLengthFor(size));
        while (series.error() * damping * constant > accuracy / 8 && series.blocks() < MAX_BLOCKS) {
            series.refine();
        }

        ComplexVector damped = series.coefficients();
        for (int k = 0; k < size; k++) {
            radii[k] = constant / radii[k];
        }
        re = damped.realParts();
        multiply(re, radii);
        if (im != null) {
            im = damped.imaginaryParts();
            multiply(im, radii);
            im[0] = 0;
        }
        return ComplexVector.wrap(re, im);
    }

    private static void multiply(double[] values, double[] factors) {
        for (int k = 0; k < values.length; k++) {
            values[k] *= factors[k];
        }
    }
}

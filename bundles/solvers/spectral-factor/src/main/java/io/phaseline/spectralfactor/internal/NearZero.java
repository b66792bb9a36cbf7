package io.phaseline.spectralfactor.internal;

/**
 * A zero of the defect near the unit circle, at s = x + iy grid steps from a grid point, with |x| ≤ 1/2 and y > 0.
 *
 * <p>It puts the term f(t) = log |t - s|² into the logarithm, whose spectrum is -e^(-2πy|ξ|) / |ξ|. By Poisson's
 * formula the integral of f g exceeds the grid's sum of it, for a smooth g, by 2 Re of the integral of
 * -2πi g(t) q / (1 - q) from s up to i∞, where q = e^(2πit). For g = t^r that has a closed form.
 */
record NearZero(int index, double x, double y) {
    /** Below this height the series around t = 0 converges faster than the one in q. */
    private static final double LOW = 0.4;

    /** A series stops at terms of this size. */
    private static final double NEGLIGIBLE = 1e-17;

    /** ζ(k) for k from 2, far enough for |s|^k to be negligible below the height {@link #LOW}. */
    private static final double[] ZETA = zeta(100);

    /** Returns, for each power r of the stencil, by how much the integral of f t^r exceeds the grid's sum. */
    double[] missingMoments() {
        return y < LOW ? fromCotangent() : fromAliases();
    }

    /** Sums over the aliases m ≥ 1, each by the recurrence I_r = s^r q^m / m + i r I_(r-1) / (2πm). */
    private double[] fromAliases() {
        double[] moments = new double[Stencil.POINTS];
        double decay = Math.exp(-2 * Math.PI * y);
        double qRe = decay * Math.cos(2 * Math.PI * x);
        double qIm = decay * Math.sin(2 * Math.PI * x);
        double aliasRe = qRe;
        double aliasIm = qIm;
        for (int m = 1; Math.abs(aliasRe) + Math.abs(aliasIm) > NEGLIGIBLE; m++) {
            double termRe = aliasRe / m;
            double termIm = aliasIm / m;
            double inverseFrequency = 1 / (2 * Math.PI * m);
            double re = 0;
            double im = 0;
            for (int r = 0; r < moments.length; r++) {
                double nextRe = termRe - r * inverseFrequency * im;
                im = termIm + r * inverseFrequency * re;
                re = nextRe;
                moments[r] += 2 * re;
                double nextTermRe = termRe * x - termIm * y;
                termIm = termRe * y + termIm * x;
                termRe = nextTermRe;
            }
            double nextAliasRe = aliasRe * qRe - aliasIm * qIm;
            aliasIm = aliasRe * qIm + aliasIm * qRe;
            aliasRe = nextAliasRe;
        }
        return moments;
    }

    /**
     * Takes the integral from 0 to i∞, which is r! (i / 2π)^r ζ(r + 1), less that from 0 to s, in which
     * -2πi q / (1 - q) = iπ + π cot πt = iπ + 1/t - 2 Σ ζ(2k) t^(2k-1).
     */
    private double[] fromCotangent() {
        double[] powerRe = new double[ZETA.length];
        double[] powerIm = new double[ZETA.length];
        powerRe[0] = 1;
        int last = 0;
        while (last + 1 < ZETA.length && Math.abs(powerRe[last]) + Math.abs(powerIm[last]) > NEGLIGIBLE) {
            powerRe[last + 1] = powerRe[last] * x - powerIm[last] * y;
            powerIm[last + 1] = powerRe[last] * y + powerIm[last] * x;
            last++;
        }
        double[] integrated = new double[last + 1];
        for (int k = 1; k <= last; k++) {
            integrated[k] = powerRe[k] / k;
        }
        double[] moments = new double[Stencil.POINTS];
        double atZero = 1;
        for (int r = 0; r < moments.length; r++) {
            double path = r == 0 ? 0.5 * Math.log(x * x + y * y) + Math.log(2 * Math.PI) : powerRe[r] / r;
            path -= Math.PI * powerIm[r + 1] / (r + 1);
            for (int k = 2; r + k <= last; k += 2) {
                path -= 2 * ZETA[k] * integrated[r + k];
            }
            double whole = r == 0 || r % 2 == 1 ? 0 : (r % 4 == 0 ? atZero : -atZero) * ZETA[r + 1];
            moments[r] = 2 * (whole - path);
            atZero *= (r + 1) / (2 * Math.PI);
        }
        return moments;
    }

    /** Sums the first terms directly and the rest by the Euler-Maclaurin formula. */
    private static double[] zeta(int count) {
        int cut = 64;
        double[] values = new double[count];
        for (int k = 2; k < count; k++) {
            double first = (double) k / cut;
            double third = first * (k + 1) * (k + 2) / (cut * cut);
            double fifth = third * (k + 3) * (k + 4) / (cut * cut);
            values[k] = Math.pow(cut, -k) * (cut / (k - 1.0) + 0.5 + first / 12 - third / 720 + fifth / 30240);
        }
        for (int m = cut - 1; m >= 1; m--) {
            double power = 1.0 / m;
            for (int k = 2; k < count; k++) {
                power /= m;
                values[k] += power;
            }
        }
        return values;
    }
}

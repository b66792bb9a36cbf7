package io.phaseline.testkit;

import io.phaseline.api.ComplexVector;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** The classic filter designs, each scaled to a sup norm of 1. Cut-offs are in cycles per sample. */
public final class Filters {
    private Filters() {}

    /** Returns every design, by name, at a length that {@link #equiripple} has. */
    public static Map<String, ComplexVector> all(int taps) {
        Map<String, ComplexVector> designs = new LinkedHashMap<>();
        designs.put("binomial", binomial(taps));
        designs.put("box", box(taps));
        designs.put("laplacian", laplacian(taps));
        designs.put("maximally-flat", maximallyFlat(taps / 2 * 2 - 1));
        designs.put("hamming", hamming(taps, 0.2));
        designs.put("kaiser", kaiser(taps, 0.2, 8.6));
        designs.put("equiripple", equiripple(taps));
        return designs;
    }

    /** Returns ((1 + z) / 2)^(taps - 1). */
    public static ComplexVector binomial(int taps) {
        return ComplexVector.of(binomialWeights(taps - 1, 0.5));
    }

    public static ComplexVector box(int taps) {
        return symmetric(taps, k -> 1.0 / taps);
    }

    /** Returns ((1 - z) / 2)^(taps - 1), a power of the discrete Laplacian at an odd length. */
    public static ComplexVector laplacian(int taps) {
        double[] weights = binomialWeights(taps - 1, 0.5);
        for (int k = 1; k < taps; k += 2) {
            weights[k] = -weights[k];
        }
        return ComplexVector.of(weights);
    }

    /**
     * Returns Herrmann's low-pass filter of an odd length 2m + 1. Its response at θ is the chance of at most m / 2
     * successes in m trials of probability sin²(θ/2).
     */
    public static ComplexVector maximallyFlat(int taps) {
        int m = taps / 2;
        double[] response = new double[m + 1];
        for (int j = 0; j <= m; j++) {
            double[] chances = binomialWeights(m, Math.pow(Math.sin(Math.PI * j / taps), 2));
            for (int successes = 0; successes <= m / 2; successes++) {
                response[j] += chances[successes];
            }
        }
        return normalised(taps, k -> {
            double sum = response[0];
            for (int j = 1; j <= m; j++) {
                sum += 2 * response[j] * Math.cos(2 * Math.PI * ((long) j * (m - k) % taps) / taps);
            }
            return sum;
        });
    }

    /** Returns the ideal low-pass filter under a Hamming window. */
    public static ComplexVector hamming(int taps, double cutoff) {
        return normalised(taps, k -> sinc(taps, k, cutoff) * (0.54 - 0.46 * Math.cos(2 * Math.PI * k / (taps - 1))));
    }

    /** Returns the ideal low-pass filter under a Kaiser window; the larger beta, the flatter the pass band. */
    public static ComplexVector kaiser(int taps, double cutoff, double beta) {
        return RandomPolynomials.withNorm(kaiserTaps(taps, cutoff, beta), 1);
    }

    /** Returns the same filter unscaled, which is quick at any length. */
    public static ComplexVector kaiserTaps(int taps, double cutoff, double beta) {
        return symmetric(
                taps, k -> sinc(taps, k, cutoff) * besselI0(2 * beta * Math.sqrt(k * (taps - 1.0 - k)) / (taps - 1)));
    }

    /** Returns a stored Parks-McClellan low-pass filter of 31, 101, 201, 500, 2001 or 5000 taps. */
    public static ComplexVector equiripple(int taps) {
        try (InputStream stored = Filters.class.getResourceAsStream("equiripple-" + taps + ".txt")) {
            if (stored == null) {
                throw new IllegalArgumentException("no equiripple filter of " + taps + " taps is stored");
            }
            double[] half = new String(stored.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return normalised(taps, k -> half[k]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ComplexVector normalised(int taps, IntToDoubleFunction firstHalf) {
        return RandomPolynomials.withNorm(symmetric(taps, firstHalf), 1);
    }

    private static ComplexVector symmetric(int taps, IntToDoubleFunction firstHalf) {
        double[] values = new double[taps];
        for (int k = 0; 2 * k < taps; k++) {
            values[k] = firstHalf.applyAsDouble(k);
            values[taps - 1 - k] = values[k];
        }
        return ComplexVector.of(values);
    }

    /** Returns the binomial distribution, built outwards from its mode so that nothing overflows. */
    private static double[] binomialWeights(int trials, double chance) {
        double[] weights = new double[trials + 1];
        int mode = (int) Math.min(trials, (trials + 1) * chance);
        weights[mode] = 1;
        double sum = 1;
        for (int k = mode + 1; k <= trials; k++) {
            weights[k] = weights[k - 1] * (trials - k + 1) / k * chance / (1 - chance);
            sum += weights[k];
        }
        for (int k = mode - 1; k >= 0; k--) {
            weights[k] = weights[k + 1] * (k + 1) / (trials - k) * (1 - chance) / chance;
            sum += weights[k];
        }
        for (int k = 0; k <= trials; k++) {
            weights[k] /= sum;
        }
        return weights;
    }

    private static double sinc(int taps, int k, double cutoff) {
        double offset = k - (taps - 1) / 2.0;
        return offset == 0 ? 2 * Math.PI * cutoff : Math.sin(2 * Math.PI * (cutoff * offset % 1)) / offset;
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-17 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}

package io.phaseline.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.api.ComplexVector;
import io.phaseline.testkit.DirectPolynomial;
import io.phaseline.testkit.RandomPolynomials;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The degrees are on both sides of where coefficients wrap round, and of where real blocks are halved. */
class SamplesTest {
    private static double[] squares(Samples samples, int count) {
        samples.square(count);
        return Arrays.stream(samples.data, samples.re, samples.re + count)
                .sorted()
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {32, 200, 256, 263, 264, 1030})
    void aFoldedPolynomialHasTheValuesOfDirectSums(int degree) {
        ComplexVector p = RandomPolynomials.complex(degree, 0.9, degree);
        Samples samples = new Samples(p, Samples.foldedLengthFor(p.size()), 0);
        for (int block : List.of(0, 1, 5)) {
            samples.evaluate(block);
            for (int j = 0; j < samples.length; j += 7) {
                double angle = 2 * Math.PI * Long.reverse((long) block * samples.length + j) * 0x1p-64;
                Polynomials.Complex value = Polynomials.evaluate(p, angle);
                assertThat(Math.hypot(
                                samples.data[samples.re + j] - value.re(), samples.data[samples.im + j] - value.im()))
                        .isLessThan(1e-15 * degree);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 256, 263, 264, 1030})
    void aHalvedBlockLeavesOutNoModulus(int degree) {
        ComplexVector p = RandomPolynomials.real(degree, 0.9, degree);
        Samples samples = new Samples(p, Samples.foldedLengthFor(p.size()), 0);
        for (int block : List.of(0, 1)) {
            double[] all = squares(samples, samples.evaluate(block, false));
            double[] halved = squares(samples, samples.evaluate(block, true));
            assertThat(halved.length).isLessThan(all.length);
            for (double square : all) {
                assertThat(Arrays.stream(halved).anyMatch(other -> Math.abs(other - square) < 1e-14))
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 32, 200, 256, 263, 264, 1030, 8200})
    void theSeriesOfAnExponentialFollowsItsRecurrence(int degree) {
        for (ComplexVector g :
                List.of(RandomPolynomials.real(degree, 0.9, degree), RandomPolynomials.complex(degree, 0.9, degree))) {
            // With f = exp g, f' = g' f.
            double[] re = new double[degree + 1];
            double[] im = new double[degree + 1];
            re[0] = Math.exp(g.re(0)) * Math.cos(g.im(0));
            im[0] = Math.exp(g.re(0)) * Math.sin(g.im(0));
            for (int n = 1; n <= degree; n++) {
                for (int k = 1; k <= n; k++) {
                    re[n] += k * (g.re(k) * re[n - k] - g.im(k) * im[n - k]);
                    im[n] += k * (g.re(k) * im[n - k] + g.im(k) * re[n - k]);
                }
                re[n] /= n;
                im[n] /= n;
            }
            GridSeries series = GridSeries.ofExponential(g, Samples.foldedLengthFor(g.size()));
            series.refine();
            series.refine();
            assertThat(DirectPolynomial.largestDifference(series.coefficients(), ComplexVector.wrap(re, im)))
                    .isLessThan(1e-14);
        }
    }
}

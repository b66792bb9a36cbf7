package io.phaseline.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.phaseline.api.ComplexVector;
import io.phaseline.testkit.Complex;
import io.phaseline.testkit.DirectPolynomial;
import io.phaseline.testkit.RandomPolynomials;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PolynomialsTest {
    @Property(seed = "1", tries = 40)
    void aProductHasTheProductOfTheValues(
            @ForAll @IntRange(max = 300) int first, @ForAll @IntRange(max = 300) int second, @ForAll long seed) {
        ComplexVector p = RandomPolynomials.complex(first, 1, seed);
        ComplexVector q = RandomPolynomials.real(second, 1, seed + 1);
        Complex expected = DirectPolynomial.at(p, 0.7).times(DirectPolynomial.at(q, 0.7));
        assertThat(DirectPolynomial.at(Polynomials.multiply(p, q), 0.7).distanceTo(expected))
                .isLessThan(1e-14);
        assertThat(Polynomials.multiply(q, q).isReal()).isTrue();
    }

    @Property(seed = "2", tries = 40)
    void valuesAtAnyNumberOfPointsAreThoseOfTheDirectSum(
            @ForAll @IntRange(max = 200) int degree, @ForAll @IntRange(min = 1, max = 256) int points) {
        ComplexVector p = RandomPolynomials.complex(degree, 1, points);
        ComplexVector values = Fourier.values(p, points);
        for (int j = 0; j < points; j += 7) {
            Complex expected = DirectPolynomial.at(p, 2 * Math.PI * j / points);
            assertThat(new Complex(values.re(j), values.im(j)).distanceTo(expected))
                    .isLessThan(2e-13);
        }
        if (degree < points) {
            assertThat(DirectPolynomial.largestDifference(Fourier.coefficients(values), p.slice(0, points)))
                    .isLessThan(1e-14);
        }
    }

    @Test
    void evaluationStaysAccurateAtHighDegree() {
        ComplexVector p = RandomPolynomials.complex(100_000, 1, 3);
        Polynomials.Complex value = Polynomials.evaluate(p, 5.4321);
        assertThat(new Complex(value.re(), value.im()).distanceTo(DirectPolynomial.at(p, 5.4321)))
                .isLessThan(2e-14);
    }

    @Test
    void elementaryFunctionsKeepTheSpecialCases() {
        double[] x = {0, -1, Double.POSITIVE_INFINITY, 1e-320, 800};
        double[] out = new double[x.length];
        Elementary.log(x, out);
        assertThat(out).containsExactly(Double.NEGATIVE_INFINITY, Double.NaN, x[2], Math.log(x[3]), Math.log(800));
        Elementary.exp(new double[] {800, -800, 0, 0, 0}, out);
        assertThat(out).containsExactly(Double.POSITIVE_INFINITY, 0, 1, 1, 1);
        Elementary.sincos(new double[] {1e200, 0, 0, 0, 0}, out, new double[x.length]);
        assertThat(out[0]).isCloseTo(Math.sin(1e200), within(1e-15));
    }
}

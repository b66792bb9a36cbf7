package io.phaseline.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.phaseline.api.ComplexVector;
import io.phaseline.testkit.DirectPolynomial;
import io.phaseline.testkit.RandomPolynomials;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SupNormTest {
    @Property(seed = "1", tries = 60)
    void thePeakIsTheMaximumAndTheBoundsLieAboveIt(
            @ForAll @IntRange(max = 600) int degree, @ForAll boolean real, @ForAll long seed) {
        ComplexVector p =
                real ? RandomPolynomials.real(degree, 0.7, seed) : RandomPolynomials.complex(degree, 0.7, seed);
        SupNorm.Peak peak = SupNorm.of(p);
        assertThat(peak.value()).isCloseTo(0.7, within(5e-15));
        assertThat(DirectPolynomial.at(p, peak.angle()).abs()).isCloseTo(0.7, within(5e-15));
        assertThat(SupNorm.estimate(p)).isBetween(0.7 - 5e-15, 0.7 * 1.09);
        assertThat(SupNorm.bound(p)).isBetween(0.7 - 5e-15, 0.7 * 1.42);
    }

    @Test
    void theHighestOfAThousandNearlyEqualPeaksIsFound() {
        double[] re = new double[1002];
        double[] im = new double[1002];
        re[0] = 0.5;
        re[1] = 1e-9;
        re[1001] = 0.5 * Math.cos(1);
        im[1001] = 0.5 * Math.sin(1);
        // The peaks are at (2πk - 1) / 1001, and the linear term favours k = 0.
        assertThat(SupNorm.of(ComplexVector.of(re, im)).value())
                .isCloseTo(1 + 1e-9 * Math.cos(1.0 / 1001), within(2e-15));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1e300})
    void extremeMagnitudesNeitherOverflowNorVanish(double size) {
        ComplexVector p = ComplexVector.of(size, 2 * size, size);
        assertThat(SupNorm.estimate(p)).isCloseTo(4 * size, withinPercentage(1e-12));
    }

    @Test
    void notANumberIsNeverMistakenForSmall() {
        assertThat(SupNorm.bound(ComplexVector.of(0, Double.NaN, 0))).isNaN();
    }
}

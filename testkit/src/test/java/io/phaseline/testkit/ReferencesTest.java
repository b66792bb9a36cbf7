package io.phaseline.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Convention;
import io.phaseline.api.Phases;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ReferencesTest {
    @Test
    void zeroPhasesGiveTheChebyshevPolynomialToTheLastPlaceAtHighDegree() {
        int degree = 1 << 16;
        Phases zeros = new Phases.Angles(Convention.WX, ComplexVector.of(new double[degree + 1]));
        assertThat(DirectProduct.at(zeros, 0.7).re()).isCloseTo(Math.cos(degree * 0.7), within(1e-15));
    }

    @Test
    void theRoundingOfPiShowsWhenItIsRepeated() {
        double[] phi = new double[1 << 14];
        Arrays.fill(phi, Math.PI);
        Phases phases = new Phases.Angles(Convention.WX_SYMMETRIC, ComplexVector.of(phi));
        assertThat(DirectProduct.at(phases, 0).re()).isCloseTo(-phi.length * Math.sin(Math.PI), within(1e-17));
    }

    @Test
    void oneTermHasItsNormalisedValueAsTransform() {
        assertThat(DirectProduct.error(ComplexVector.of(0, 0.75, 0), ComplexVector.of(0, 0.6, 0)))
                .isLessThan(3e-16);
    }

    @Test
    void supNormFindsAPeakBetweenGridPoints() {
        ComplexVector p = ComplexVector.of(
                new double[] {1, Math.cos(1), Math.cos(2)}, new double[] {0, Math.sin(1), Math.sin(2)});
        assertThat(RandomPolynomials.supNorm(p)).isCloseTo(3, within(1e-15));
    }

    @Test
    void randomPolynomialsReachTheirNormAndNeverPassIt() {
        for (int degree : new int[] {0, 1, 2, 31, 32}) {
            ComplexVector p = RandomPolynomials.complex(degree, 0.9, degree);
            double largest = 0;
            for (int j = 0; j < 2000; j++) {
                largest = Math.max(
                        largest, DirectPolynomial.at(p, j * Math.PI / 1000).abs());
            }
            assertThat(largest).isBetween(0.899, 0.9 + 1e-15);
        }
        assertThat(RandomPolynomials.realSymmetric(9, 1, 1).isRealSymmetric()).isTrue();
    }
}

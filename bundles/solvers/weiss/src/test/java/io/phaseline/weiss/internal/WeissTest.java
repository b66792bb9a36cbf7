package io.phaseline.weiss.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.solver.ComplementaryPair;
import io.phaseline.api.solver.PhaseProblem;
import io.phaseline.testkit.DirectPolynomial;
import io.phaseline.testkit.RandomPolynomials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeissTest {
    private static void assertComplementary(ComplementaryPair pair, double tolerance) {
        for (double angle = 0; angle < 2 * Math.PI; angle += 0.1) {
            double a = DirectPolynomial.at(pair.aStar(), angle).abs();
            double b = DirectPolynomial.at(pair.b(), angle).abs();
            assertThat(a * a + b * b).isCloseTo(1, within(tolerance));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.5, 0.9, 0.9999})
    void theGridGrowsUntilTheResidualIsMet(double norm) {
        ComplexVector b = RandomPolynomials.complex(300, norm, 1);
        assertComplementary(new Weiss().complete(new PhaseProblem(b, norm, 1e-12)), 1e-12);
    }

    @Test
    void theComplementIsTheOuterOne() {
        // 1 - |b|² = 0.82 - 0.18 cos θ = |0.9 - 0.1 z|², whose zero lies outside the disc.
        ComplexVector aStar = new Weiss()
                .complete(new PhaseProblem(ComplexVector.of(0.3, 0.3), 0.6, 1e-13))
                .aStar();
        assertThat(aStar.realParts()).containsExactly(new double[] {0.9, -0.1}, within(1e-13));
    }

    @Test
    void normOneIsPaidForOutOfTheBudget() {
        ComplementaryPair pair = new Weiss().complete(new PhaseProblem(ComplexVector.of(0.25, 0.5, 0.25), 1, 1e-9));
        assertThat(1 - 2 * pair.b().re(1)).isBetween(1e-11, 5e-10);
        assertComplementary(pair, 1e-9);
    }

    @Test
    void aBudgetBelowRoundingIsReportedAsNotConverged() {
        PhaseProblem problem = new PhaseProblem(RandomPolynomials.complex(5000, 0.9, 1), 0.9, 1e-17);
        assertThatThrownBy(() -> new Weiss().complete(problem))
                .isInstanceOfSatisfying(
                        JobException.class, e -> assertThat(e.code()).isEqualTo(ProblemCode.NOT_CONVERGED))
                .hasMessageContaining("residual");
    }
}

package io.phaseline.approximation.internal;

import static io.phaseline.approximation.internal.Plans.assertFits;
import static io.phaseline.approximation.internal.Plans.assertFitsInX;
import static io.phaseline.approximation.internal.Plans.assertRefused;
import static io.phaseline.approximation.internal.Plans.degree;
import static io.phaseline.approximation.internal.Plans.job;
import static io.phaseline.approximation.internal.Plans.list;
import static io.phaseline.approximation.internal.Plans.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Convention;
import io.phaseline.api.Job;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.SolverChoice;
import io.phaseline.api.stage.Plan;
import io.phaseline.testkit.DirectPolynomial;
import io.phaseline.testkit.RandomPolynomials;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class GivenPolynomialTest {
    private static Job.Builder polynomial(double... coefficients) {
        return job("polynomial", "coefficients", coefficients);
    }

    private static Job.Builder chebyshev(double... coefficients) {
        return job("chebyshev", "coefficients", coefficients);
    }

    @Test
    void aPolynomialPassesUnchangedAndLeavesThePhasesTheWholeTolerance() {
        ComplexVector b = RandomPolynomials.complex(40, 0.9, 1);
        Plan plan = plan(job("Polynomial", "coefficients", b, "lowestpower", -7));
        assertThat(plan.problem().b()).isSameAs(b);
        assertThat(plan.lowestPower()).isEqualTo(-7);
        assertThat(plan.scale()).isEqualTo(1);
        assertThat(plan.convention()).isEqualTo(Convention.GQSP);
        assertThat(plan.problem().budget()).isEqualTo(1e-10);
    }

    @Test
    void aNormPastHalfTheToleranceIsRefusedWithItsPlace() {
        assertRefused(polynomial(0.75, -0.75), ProblemCode.NORM_EXCEEDED, "1.5", "theta = 3.14159", "normalize");
        assertRefused(polynomial(1 + 6e-11), ProblemCode.NORM_EXCEEDED, "1 + 6");
        assertRefused(polynomial(1e300, 1e300), ProblemCode.NORM_EXCEEDED, "2e300");
        assertRefused(chebyshev(0.6, 0, -0.6), ProblemCode.NORM_EXCEEDED, "1.2", "x = 0,");
    }

    @Test
    void aSmallerExcessIsScaledAwayAndCounted() {
        Plan plan = plan(polynomial(0.5, 0.5 + 4e-11));
        assertThat(plan.scale()).isEqualTo(1);
        assertThat(plan.approximationError()).isCloseTo(4e-11, within(1e-15));
        assertThat(plan.problem().budget()).isCloseTo(6e-11, within(1e-15));
        assertThat(RandomPolynomials.supNorm(plan.problem().b())).isCloseTo(1, within(5e-16));
    }

    @Property(tries = 30, seed = "1")
    void normalizeMakesTheScaleAsLargeAsThePolynomialAllows(
            @ForAll @IntRange(max = 50) int degree, @ForAll @IntRange(min = -300, max = 300) int exponent) {
        double norm = Math.pow(10, exponent);
        ComplexVector b = RandomPolynomials.complex(degree, 1, degree).times(norm);
        Plan plan = plan(job("polynomial", "coefficients", b).normalize(true));
        assertThat(plan.scale() * norm).isCloseTo(1, within(1e-14));
        assertThat(RandomPolynomials.supNorm(plan.problem().b())).isCloseTo(1, within(1e-14));
    }

    @Test
    void zerosAtTheEndsGoOnlyWhereTheyCostCalls() {
        assertThat(plan(polynomial(0, 0.5, 0, 0)).problem().b()).isEqualTo(ComplexVector.of(0, 0.5));
        assertThat(plan(job("polynomial", "coefficients", list(0, 0, 0, 0.5), "lowestPower", -2))
                        .lowestPower())
                .isZero();
        assertThat(plan(polynomial(0, 0.2, 0.2, 0).solvers(new SolverChoice(null, "newton")))
                        .problem()
                        .b())
                .isEqualTo(ComplexVector.of(0, 0.2, 0.2, 0));
        assertThat(degree(polynomial(0, 0, 0))).isZero();
        assertThat(degree(chebyshev(0, 0.5, 0, 0, 0))).isEqualTo(1);
        assertThat(degree(polynomial(0, 0.6, 0).complement(ComplexVector.of(0.8, 0, 0))))
                .isEqualTo(2);
    }

    @Property(tries = 40, seed = "2")
    void aChebyshevSeriesMeansTheSameInEveryConvention(
            @ForAll @IntRange(max = 30) int degree, @ForAll Convention convention) {
        Random random = new Random(degree);
        double[] c = new double[degree + 1];
        for (int k = degree % 2; k <= degree; k += 2) {
            c[k] = (2 * random.nextDouble() - 1) / (degree + 1);
        }
        Plan plan = plan(chebyshev(c).convention(convention));
        assertThat(plan.problem().degree()).isEqualTo(convention.isInterval() ? degree : 2 * degree);
        assertFits(plan, 0, Math.PI, angle -> DirectPolynomial.chebyshev(ComplexVector.of(c), angle));
    }

    @Test
    void roundingInTheOtherParityIsDroppedAndCounted() {
        Plan plan = plan(chebyshev(1e-13, 0.5, -1e-13, 0.2, 1e-13));
        assertThat(plan.problem().degree()).isEqualTo(3);
        assertThat(plan.approximationError()).isCloseTo(3e-13, within(1e-20));
    }

    @Test
    void aConventionThatCannotExpressTheTargetPointsToGqsp() {
        ComplexVector complex = ComplexVector.of(list(0, 0.1), list(0, 0.2));
        assertRefused(chebyshev(0.1, 0.2), ProblemCode.INVALID_JOB, "even and odd", "gqsp");
        assertRefused(job("chebyshev", "coefficients", complex), ProblemCode.INVALID_JOB, "complex", "gqsp");
        assertRefused(polynomial(0.1, 0.1).convention(Convention.WX), ProblemCode.INVALID_JOB, "circle", "gqsp");
        assertRefused(
                job("polynomial", "coefficients", complex).convention(Convention.X_CONSTRAINED),
                ProblemCode.INVALID_JOB,
                "real coefficients");
    }

    @Test
    void aToleranceBelowTheRoundingOfTheDegreeIsRefused() {
        assertRefused(
                job("polynomial", "coefficients", RandomPolynomials.real(999, 0.5, 3))
                        .tolerance(2e-15),
                ProblemCode.TOLERANCE_UNREACHABLE,
                "degree 999");
    }

    @Test
    void monomialsConvertExactlyWhereDoublesWouldLoseEveryDigit() {
        double[] below = {1};
        double[] t = {0, 1};
        while (t.length <= 60) {
            double[] next = new double[t.length + 1];
            for (int k = 0; k < next.length; k++) {
                next[k] = (k > 0 ? 2 * t[k - 1] : 0) - (k < below.length ? below[k] : 0);
            }
            below = t;
            t = next;
        }
        double[] expected = new double[61];
        expected[0] = 0.5;
        expected[60] = 0.5;
        assertThat(plan(job("monomial", "coefficients", t)).problem().b().realParts())
                .containsExactly(expected);
    }

    @Test
    void aLowerDegreeOrANamedMethodApproximatesAGivenPolynomial() {
        double[] power = new double[101];
        power[100] = 0.9;
        Plan cut = plan(job("monomial", "coefficients", power).degree(30));
        Plan met = plan(job("monomial", "coefficients", power).method("series"));
        assertThat(cut.problem().degree()).isEqualTo(30);
        assertThat(met.problem().degree()).isLessThan(70);
        assertFitsInX(cut, -1, 1, x -> 0.9 * Math.pow(x, 100));
        assertFitsInX(met, -1, 1, x -> 0.9 * Math.pow(x, 100));

        ComplexVector b = ComplexVector.of(0.001, 0.3, 0.4, 0.002);
        Plan band = plan(job("polynomial", "coefficients", b, "lowestPower", 5).degree(1));
        assertThat(band.lowestPower()).isEqualTo(6);
        assertFits(band, 0, 2 * Math.PI, angle -> DirectPolynomial.at(b, 5, angle));
    }
}

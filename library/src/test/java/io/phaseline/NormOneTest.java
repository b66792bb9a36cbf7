package io.phaseline;

import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Convention;
import io.phaseline.api.Job;
import io.phaseline.api.Result;
import io.phaseline.api.Step;
import io.phaseline.api.Target;
import io.phaseline.numerics.SupNorm;
import io.phaseline.testkit.Complex;
import io.phaseline.testkit.DirectPolynomial;
import io.phaseline.testkit.DirectProduct;
import io.phaseline.testkit.Filters;
import io.phaseline.testkit.RandomPolynomials;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Targets that touch modulus 1, with no solver named, judged by multiplying the phases out one by one. */
class NormOneTest {
    private static final double TOLERANCE = 1e-11;
    private static final double[] NORMS = {1, 1 - 1e-12, 1 - 1e-7, 1 - 1e-3};

    private final Phaseline phaseline = new Phaseline();

    @Test
    void theAutomaticChoiceFollowsTheTarget() {
        assertThat(completion(solved(Filters.binomial(3)))).isEqualTo("wilson");
        assertThat(completion(solved(Filters.hamming(101, 0.2)))).isEqualTo("deflation");
        assertThat(completion(solved(Filters.hamming(101, 0.2).times(0.9)))).isEqualTo("weiss");
        assertThat(completion(solved(ComplexVector.of(0, 1)))).isEqualTo("weiss");
    }

    @ParameterizedTest
    @ValueSource(ints = {31, 101, 201, 500})
    void everyFilterDesignIsSolvedAtScaleOne(int taps) {
        Filters.all(taps).values().forEach(this::solved);
    }

    @Test
    void shortFiltersOfEveryLengthAreSolved() {
        for (int taps = 2; taps <= 40; taps++) {
            solved(Filters.binomial(taps));
            solved(Filters.box(taps));
            solved(Filters.laplacian(taps));
            solved(Filters.maximallyFlat(taps | 1));
        }
    }

    @Test
    void filtersOfFiveThousandTapsAreSolved() {
        solved(Filters.equiripple(5000));
        solved(normalised(Filters.kaiserTaps(5000, 0.2, 8.6)));
    }

    /** These are within rounding of 1 over most of the circle, and peak in a narrow ripple beside the band's edge. */
    @ParameterizedTest
    @ValueSource(doubles = {18, 22, 30})
    void veryFlatPassBandsAreSolved(double beta) {
        solved(normalised(Filters.kaiserTaps(500, 0.4, beta)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 100, 2000, 2001})
    void chebyshevPolynomialsAreSolved(int degree) {
        double[] coefficients = new double[degree + 1];
        coefficients[degree] = 1;
        Target target = Target.of("chebyshev").with("coefficients", ComplexVector.of(coefficients));
        for (Convention convention : new Convention[] {Convention.WX, Convention.WX_SYMMETRIC, Convention.GQSP}) {
            solved(target, convention, angle -> DirectPolynomial.chebyshev(ComplexVector.of(coefficients), angle));
        }
    }

    @Test
    void aChebyshevPolynomialWithRoundingInItsCoefficientsIsSolved() {
        double[] taps = new double[2002];
        Arrays.fill(taps, 1e-19);
        taps[0] = 0.5;
        taps[2001] = 0.5;

        assertThat(completion(solved(ComplexVector.of(taps)))).isEqualTo("deflation");
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 32, 33, 1023, 4097})
    void randomPolynomialsAreSolvedAtAndNextToNormOne(int degree) {
        for (double norm : NORMS) {
            solved(RandomPolynomials.complex(degree, norm, degree));
            solved(RandomPolynomials.real(degree, norm, degree));
            solved(RandomPolynomials.realSymmetric(degree, norm, degree));
        }
    }

    @Test
    @Tag("soak")
    void randomPolynomialsOfDegreeOneHundredThousandAreSolved() {
        randomPolynomialsAreSolvedAtAndNextToNormOne(100_000);
    }

    @Tag("soak")
    @ParameterizedTest
    @ValueSource(doubles = {8.6, 30})
    void kaiserFiltersOfAMillionTapsAreSolved(double beta) {
        solved(normalised(Filters.kaiserTaps(1_000_000, 0.2, beta)));
    }

    /** The test kit's own norm takes O(n) for each ripple. An error in this one would make the job fail. */
    private static ComplexVector normalised(ComplexVector taps) {
        return taps.times(1 / SupNorm.of(taps).value());
    }

    private Result.Success solved(ComplexVector b) {
        return solved(
                Target.of("polynomial").with("coefficients", b),
                Convention.GQSP,
                angle -> DirectPolynomial.at(b, angle));
    }

    private Result.Success solved(Target target, Convention convention, DoubleFunction<Complex> wanted) {
        Job job =
                Job.builder(target).tolerance(TOLERANCE).convention(convention).build();

        Result.Success result = phaseline.solve(job).orThrow();

        assertThat(result.scale()).isEqualTo(1);
        // The designs' band edges, where errors gather, are at 0.2 and 0.4 of a turn.
        double[] angles = DoubleStream.concat(
                        Arrays.stream(DirectProduct.sampleAngles(result.degree())),
                        DoubleStream.of(0.4 * Math.PI, 0.8 * Math.PI))
                .toArray();
        Complex[] values = DirectProduct.at(result.phases(), result.lowestPower(), angles);
        for (int j = 0; j < angles.length; j++) {
            assertThat(values[j].distanceTo(wanted.apply(angles[j]))).isLessThan(TOLERANCE);
        }
        return result;
    }

    private static String completion(Result result) {
        return result.trace().solvers().get(Step.COMPLETION).name();
    }
}

package io.phaseline;

import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Convention;
import io.phaseline.api.Job;
import io.phaseline.api.Result;
import io.phaseline.api.Step;
import io.phaseline.api.Target;
import io.phaseline.testkit.DenseMatrix;
import io.phaseline.testkit.DirectPolynomial;
import io.phaseline.testkit.DirectProduct;
import io.phaseline.testkit.PortableCircuit;
import io.phaseline.testkit.RandomPolynomials;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Jobs that name no solver, from target to phases, judged by direct products. */
class MainPathTest {
    private static final Phaseline PHASELINE = new Phaseline();

    private static Job polynomial(ComplexVector coefficients, Convention convention) {
        return Job.builder(Target.of("polynomial").with("coefficients", coefficients))
                .convention(convention)
                .build();
    }

    private static void assertImplemented(ComplexVector coefficients, Convention convention) {
        Result.Success result =
                PHASELINE.solve(polynomial(coefficients, convention)).orThrow();
        assertThat(result.scale()).isEqualTo(1);
        assertThat(result.error().total()).isLessThanOrEqualTo(1e-10);
        for (double angle : new double[] {0, 0.3, 1.9, Math.PI, 4.4, 6.1}) {
            assertThat(DirectProduct.at(result, angle).distanceTo(DirectPolynomial.at(coefficients, angle)))
                    .as("the reported error bounds the true one")
                    .isLessThanOrEqualTo(result.error().total() + 2e-14);
        }
    }

    static IntStream degrees() {
        return IntStream.concat(IntStream.rangeClosed(0, 70), IntStream.of(127, 128, 129, 997, 4097, 30_000));
    }

    @ParameterizedTest
    @MethodSource("degrees")
    void randomPolynomialsMeetTheTolerance(int degree) {
        assertImplemented(RandomPolynomials.complex(degree, 0.9, degree), Convention.GQSP);
        assertImplemented(
                RandomPolynomials.real(degree, 0.9, degree), degree % 2 == 0 ? Convention.GQSP : Convention.NLFT);
    }

    static Stream<ComplexVector> degenerate() {
        return Stream.of(
                ComplexVector.of(0),
                ComplexVector.of(0, 0, 0),
                ComplexVector.of(0.3),
                ComplexVector.of(-1),
                ComplexVector.of(0, 0, 0, 1),
                ComplexVector.of(new double[] {0, 0.6, 0}, new double[] {0, 0.8, 0}),
                ComplexVector.of(0, 0, 0.2, 0.5, 0, 0),
                ComplexVector.of(1e-200, 0.5, 1e-200));
    }

    @ParameterizedTest
    @MethodSource("degenerate")
    void zeroConstantAndSingleTermPolynomialsMeetTheTolerance(ComplexVector coefficients) {
        assertImplemented(coefficients, Convention.GQSP);
        assertImplemented(coefficients, Convention.NLFT);
    }

    static Stream<ComplexVector> filters() {
        return Stream.of(ComplexVector.of(1, 2, 1), ComplexVector.of(1, -1), ComplexVector.of(1, 1, 1, 1, 1, 1, 1, 1));
    }

    @ParameterizedTest
    @MethodSource("filters")
    void theCircuitOfAFilterIsItsMatrix(ComplexVector taps) {
        Target target =
                Target.of("convolution").with("taps", taps).with("offset", -1).with("qubits", 4);
        Result.Success result = PHASELINE.solve(Job.of(target)).orThrow();
        DenseMatrix wanted = DenseMatrix.circulant(16, taps, -1).times(result.scale());
        assertThat(PortableCircuit.blockOf(result.circuit()).distanceTo(wanted)).isLessThan(1e-10);
    }

    @Test
    void theSameJobGivesTheSamePhases() {
        Job job = polynomial(RandomPolynomials.complex(40_000, 0.5, 1), Convention.GQSP);
        assertThat(PHASELINE.solve(job).orThrow().phases())
                .isEqualTo(PHASELINE.solve(job).orThrow().phases());
    }

    @Test
    void progressNamesEachStageThatRuns() {
        List<Step> steps = new ArrayList<>();
        Result result = PHASELINE.solve(polynomial(ComplexVector.of(0.1, 0.2), Convention.GQSP), steps::add);
        assertThat(steps).containsExactly(Step.APPROXIMATION, Step.COMPLETION, Step.INVERSE, Step.CONVERSION);
        assertThat(result.trace().timingsMs().keySet()).containsExactlyElementsOf(steps);
    }
}

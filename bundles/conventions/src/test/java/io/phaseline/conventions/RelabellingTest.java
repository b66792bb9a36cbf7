package io.phaseline.conventions;

import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.api.Convention;
import io.phaseline.api.Phases;
import io.phaseline.testkit.Complex;
import io.phaseline.testkit.DirectProduct;
import io.phaseline.testkit.RandomPolynomials;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RelabellingTest {
    @ParameterizedTest
    @EnumSource
    void arbitraryPhasesKeepTheirPolynomialInEveryConventionThatHasRoomForThem(Convention from) {
        for (Convention to : Convention.values()) {
            boolean room = from.isInterval()
                    ? to.isInterval() && to != Convention.WX_SYMMETRIC
                    : !to.isInterval() && (from.needsRealCoefficients() || !to.needsRealCoefficients());
            for (int degree = room ? 0 : 4; degree < 8; degree++) {
                Phases phases = AnyPhases.random(from, degree, degree);
                Optional<Relabelling> rewritten = Relabelling.of(phases, to, 1e-13);
                assertThat(rewritten.isPresent())
                        .as("to %s at degree %d", to, degree)
                        .isEqualTo(room);
                rewritten.ifPresent(result -> assertSamePolynomial(phases, result, to));
            }
        }
    }

    @Test
    void phasesWithTheNeededSymmetryGoIntoTheNarrowerConventions() {
        for (int degree = 0; degree < 8; degree++) {
            Phases qsvt = PhaseWriter.write(RandomPolynomials.realSymmetric(degree, 2, 1), Convention.QSVT);
            assertSamePolynomial(
                    qsvt, Relabelling.of(qsvt, Convention.WX_SYMMETRIC, 1e-13).orElseThrow(), Convention.WX_SYMMETRIC);
            assertSamePolynomial(
                    qsvt, Relabelling.of(qsvt, Convention.GQSP, 1e-13).orElseThrow(), Convention.GQSP);
            Phases gqsp = PhaseWriter.write(RandomPolynomials.real(degree, 2, 1), Convention.GQSP);
            assertSamePolynomial(
                    gqsp,
                    Relabelling.of(gqsp, Convention.X_CONSTRAINED, 1e-13).orElseThrow(),
                    Convention.X_CONSTRAINED);
        }
    }

    private static void assertSamePolynomial(Phases original, Relabelling relabelling, Convention convention) {
        Phases rewritten = relabelling.phases();
        boolean doubled = original.convention().isInterval() && !convention.isInterval();
        assertThat(rewritten.convention()).isEqualTo(convention);
        for (double angle : new double[] {0.3, 2.9}) {
            Complex value = DirectProduct.at(rewritten, doubled ? -original.degree() : 0, new double[] {angle})[0];
            assertThat(value.distanceTo(DirectProduct.at(original, angle))).isLessThan(1e-13);
        }
    }
}

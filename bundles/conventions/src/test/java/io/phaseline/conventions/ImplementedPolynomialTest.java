package io.phaseline.conventions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Convention;
import io.phaseline.api.Phases;
import io.phaseline.testkit.Complex;
import io.phaseline.testkit.DirectPolynomial;
import io.phaseline.testkit.DirectProduct;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ImplementedPolynomialTest {
    @ParameterizedTest
    @EnumSource
    void arbitraryPhasesGiveWhatTheDirectProductGivesAtEveryDegreeModFour(Convention convention) {
        for (int degree : new int[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 301}) {
            Phases phases = AnyPhases.random(convention, degree, degree);
            assertThat(DirectProduct.error(phases, ImplementedPolynomial.of(phases)))
                    .as("degree %d", degree)
                    .isLessThan(1e-13);
        }
    }

    @Property(tries = 40, seed = "1")
    void phasesThatAreSymmetricButForTheirEndsGiveWhatTheDirectProductGives(
            @ForAll Convention convention, @ForAll @IntRange(min = 1, max = 400) int degree) {
        double[] angles = Symmetry.averaged(
                new SplittableRandom(degree).doubles(degree + 1, -2, 2).toArray());
        angles[0] = 0.3;
        Phases phases = AnyPhases.of(convention, angles::clone);
        assertThat(DirectProduct.error(phases, ImplementedPolynomial.of(phases)))
                .isLessThan(1e-13);
    }

    @Test
    void theRoundingOfAQuarterTurnInEveryPhaseIsSeen() {
        int degree = 40_001;
        double[] phi = new double[degree + 1];
        Arrays.fill(phi, -Math.PI / 2);
        phi[0] = 0;
        phi[degree] = Math.PI / 2;
        Phases biased = new Phases.Angles(Convention.REFLECTION, ComplexVector.of(phi));
        double atOne = DirectProduct.at(biased, 0).abs();
        assertThat(atOne).isGreaterThan(2e-12);
        assertThat(ImplementedPolynomial.distance(biased, ComplexVector.of(0))).isBetween(0.99 * atOne, 1.5 * atOne);
    }

    @Test
    void theRoundingOfEqualCosinesIsNotBlamedOnThePhases() {
        double[] phi = new double[40_000];
        Arrays.fill(phi, 1e-8);
        Phases phases = new Phases.Angles(Convention.WX, ComplexVector.of(phi));
        assertThat(DirectProduct.error(phases, ImplementedPolynomial.of(phases)))
                .isLessThan(2e-13);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "WZ")
    void theCompanionIsTheRestOfTheFirstRow(Convention convention) {
        for (int degree = 0; degree < 4; degree++) {
            Phases phases = AnyPhases.random(convention, degree, 1);
            ComplexVector companion = ImplementedPolynomial.companionOf(phases);
            Complex[] row = DirectProduct.firstRow(phases, 0.4);
            if (convention.isInterval()) {
                assertThat(DirectPolynomial.onInterval(companion, 0.4).re())
                        .isCloseTo(convention == Convention.WX_SYMMETRIC ? -row[0].re() : row[0].im(), within(1e-14));
            } else {
                int other = convention == Convention.NLFT || convention == Convention.GQSP_PSI_PHI ? 0 : 1;
                assertThat(DirectPolynomial.at(companion, 0.4).distanceTo(row[other]))
                        .isLessThan(1e-14);
            }
        }
    }

    @Test
    void aResponseOnTheIntervalHasTheFunctionsChebyshevCoefficients() {
        Phases phases = AnyPhases.random(Convention.QSVT, 6, 2);
        assertThat(DirectPolynomial.chebyshev(Response.of(phases, 0).chebyshev(), 1.1)
                        .distanceTo(DirectProduct.at(phases, 1.1)))
                .isLessThan(1e-14);
    }
}

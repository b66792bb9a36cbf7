package io.phaseline.conventions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Convention;
import io.phaseline.api.Phases;
import io.phaseline.numerics.nlft.ForwardTransform;
import io.phaseline.testkit.Complex;
import io.phaseline.testkit.DirectProduct;
import io.phaseline.testkit.RandomPolynomials;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PhaseWriterTest {
    @ParameterizedTest
    @EnumSource
    void phasesImplementTheSequencesTransformAtEveryDegreeModFour(Convention convention) {
        for (int degree = 0; degree <= 9; degree++) {
            ComplexVector sequence = sequenceFor(convention, degree, 3);
            assertThat(DirectProduct.error(
                            PhaseWriter.write(sequence, convention),
                            ForwardTransform.of(sequence).b()))
                    .as("degree %d", degree)
                    .isLessThan(1e-14);
        }
    }

    @ParameterizedTest
    @EnumSource
    void roundingDoesNotAddUpOverManyEqualPhases(Convention convention) {
        int size = 30_000;
        double[] re = new double[size];
        double[] im = new double[size];
        re[size / 2 - 1] = 0.2;
        re[size / 2] = 0.2;
        if (!convention.needsRealCoefficients()) {
            for (int k = 0; k < size; k++) {
                re[k] += 1e-20 * Math.cos(k % 3);
                im[k] += 1e-20 * Math.sin(k % 3);
            }
        }
        ComplexVector b = ComplexVector.wrap(re, im).times(1 / 1.04);
        // A bias of half an ulp would reach 3e-12 here.
        assertThat(ImplementedPolynomial.distance(PhaseWriter.write(ComplexVector.wrap(re, im), convention), b))
                .isLessThan(2e-13);
    }

    @ParameterizedTest
    @EnumSource(names = {"WX", "WX_SYMMETRIC", "O", "WZ", "REFLECTION", "QSVT"})
    void phasesOnTheIntervalAreSymmetricToTheLastBit(Convention convention) {
        for (int degree = 20; degree < 24; degree++) {
            Phases phases = PhaseWriter.write(sequenceFor(convention, degree, 1), convention);
            assertThat(((Phases.Angles) phases).phi().isRealSymmetric()).isTrue();
        }
    }

    @Test
    void su2PhasesAreCanonicalOnceTheSwapIsUndone() {
        Phases.Generalized phases = su2(RandomPolynomials.complex(12, 2, 1));
        double[] theta = phases.theta().realParts();
        double[] phi = phases.phi().realParts();
        theta[12] = -theta[12];
        phi[12] -= Math.PI / 2;
        assertThat(phases.lambda() + Arrays.stream(theta).sum()).isCloseTo(0, within(1e-15));
        assertThat(Arrays.stream(phi).map(Math::abs).max().orElseThrow()).isLessThan(Math.PI / 2);
        assertThat(phases.lambda()).isBetween(-Math.PI / 4, Math.PI / 4);
    }

    @Test
    void su2PhasesOfARealSequenceAreXRotations() {
        Phases.Generalized phases = su2(ComplexVector.of(0.1, -0.3, 0, 0.2));
        assertThat(phases.theta().realParts()).containsOnly(0);
        assertThat(phases.lambda()).isZero();
    }

    @Test
    void su2PhasesOfAnImaginarySequenceAreYRotationsEvenAcrossZeroTerms() {
        Phases.Generalized phases = su2(ComplexVector.of(new double[5], new double[] {0, 0.1, 0, -0.3, 0.2}));
        assertThat(phases.lambda()).isEqualTo(-Math.PI / 4);
        assertThat(phases.theta().realParts()).containsExactly(0, 0, 0, 0, -Math.PI / 4);
    }

    @Test
    void aHugeTermIsAQuarterTurn() {
        ComplexVector sequence = ComplexVector.of(new double[] {3e200}, new double[] {-4e200});
        assertThat(DirectProduct.at(PhaseWriter.write(sequence, Convention.GQSP), 0)
                        .distanceTo(new Complex(0.6, -0.8)))
                .isLessThan(1e-15);
    }

    private static Phases.Generalized su2(ComplexVector sequence) {
        return (Phases.Generalized) PhaseWriter.write(sequence, Convention.GQSP_SU2);
    }

    private static ComplexVector sequenceFor(Convention convention, int degree, double size) {
        if (convention.isInterval()) {
            return RandomPolynomials.realSymmetric(degree, size, degree);
        }
        return convention.needsRealCoefficients()
                ? RandomPolynomials.real(degree, size, degree)
                : RandomPolynomials.complex(degree, size, degree);
    }
}

package io.phaseline.numerics.nlft;

import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.solver.ComplementaryPair;
import io.phaseline.numerics.Complementarity;
import io.phaseline.testkit.DirectPolynomial;
import io.phaseline.testkit.DirectProduct;
import io.phaseline.testkit.RandomPolynomials;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransformsTest {
    private static List<ComplexVector> sequences(int degree, long seed) {
        return List.of(
                RandomPolynomials.complex(degree, 0.8, seed),
                RandomPolynomials.real(degree, 0.8, seed),
                RandomPolynomials.realSymmetric(degree, 0.8, seed));
    }

    private static void assertRoundTrip(ComplexVector sequence) {
        ComplementaryPair pair = ForwardTransform.of(sequence);
        assertThat(DirectProduct.error(sequence, pair.b())).isLessThan(1e-13);
        assertThat(Complementarity.residual(pair)).isLessThan(1e-13);
        assertThat(DirectPolynomial.largestDifference(InverseTransform.of(pair), sequence))
                .isLessThan(1e-14);
    }

    @Property(seed = "1", tries = 25)
    void theForwardTransformIsTheDirectProductAndTheInverseUndoesIt(
            @ForAll @IntRange(max = 700) int degree, @ForAll long seed) {
        sequences(degree, seed).forEach(TransformsTest::assertRoundTrip);
    }

    @ParameterizedTest
    @ValueSource(ints = {63, 64, 127, 128, 129, 255, 256, 257, 258, 287, 288, 575, 576, 1024, 8193, 70_001})
    void lengthsAtTheSeamsOfTheRecursionWork(int degree) {
        sequences(degree, degree).forEach(TransformsTest::assertRoundTrip);
    }

    @Property(seed = "2", tries = 40)
    void whatAnEarlierJobLeftInTheWorkspaceChangesNoBit(@ForAll @IntRange(max = 5000) int degree) {
        for (ComplexVector sequence : sequences(degree, degree)) {
            ComplementaryPair pair = ForwardTransform.of(sequence);
            ComplexVector back = InverseTransform.of(pair);
            assertThat(DirectPolynomial.largestDifference(back, sequence)).isLessThan(1e-14);
            assertThat(back.isFinite() && pair.b().isFinite() && pair.aStar().isFinite())
                    .isTrue();
            spoilWorkspaces(degree + 1);
            assertThat(ForwardTransform.of(sequence)).isEqualTo(pair);
            spoilWorkspaces(degree + 1);
            assertThat(InverseTransform.of(pair)).isEqualTo(back);
        }
    }

    private static void spoilWorkspaces(int largest) {
        for (int count = largest; count > 0; count /= 2) {
            Workspace workspace = new Workspace(count);
            Arrays.fill(workspace.leafPair.data, Double.NaN);
            workspace.release();
        }
    }

    @Test
    void layerStrippingAgreesWithTheFastInverse() {
        for (ComplexVector sequence : sequences(999, 5)) {
            assertThat(DirectPolynomial.largestDifference(LayerStripping.of(ForwardTransform.of(sequence)), sequence))
                    .isLessThan(1e-14);
        }
    }

    @Test
    void equalFactorsLoseOneRoundingForEachLeafAndNotForEachFactor() {
        double[] terms = new double[200_000];
        Arrays.fill(terms, 3.3e-6);
        ComplementaryPair pair = ForwardTransform.of(ComplexVector.of(terms));
        double product = Math.exp(-terms.length / 2.0 * Math.log1p(3.3e-6 * 3.3e-6));
        assertThat(Math.abs(pair.aStar().re(0) - product)).isLessThan(1e-14);
        // The worst case: all leaves are equal, so their rounding errors are too.
        assertThat(Complementarity.residual(pair)).isLessThan(1e-15 * terms.length / Workspace.LEAF);
    }
}

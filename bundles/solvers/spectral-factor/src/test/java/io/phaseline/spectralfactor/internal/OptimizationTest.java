package io.phaseline.spectralfactor.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.phaseline.api.ComplexVector;
import io.phaseline.testkit.RandomPolynomials;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class OptimizationTest {
    @Test
    void gradientMatchesDifferenceQuotients() {
        double[] defect = RealGrid.defect(RandomPolynomials.complex(5, 0.8, 1), RealGrid.order(12));
        double[] x = new SplittableRandom(1).doubles(12, -0.3, 0.3).toArray();
        double[] gradient = new double[x.length];
        double[] unused = new double[x.length];
        Optimization.objective(defect, 6, x, gradient);

        for (int k = 0; k < x.length; k++) {
            double[] moved = x.clone();
            moved[k] = x[k] + 1e-6;
            double above = Optimization.objective(defect, 6, moved, unused);
            moved[k] = x[k] - 1e-6;
            double below = Optimization.objective(defect, 6, moved, unused);
            assertThat(gradient[k]).isCloseTo((above - below) / 2e-6, within(1e-8));
        }
    }

    @Test
    void windingNumberCountsTheZerosInTheDisc() {
        assertThat(Optimization.zerosInDisc(ComplexVector.of(6, -5, 1))).isZero();
        assertThat(Optimization.zerosInDisc(ComplexVector.of(1, -2.5, 1))).isEqualTo(1);
        assertThat(Optimization.zerosInDisc(ComplexVector.of(1, -5, 6))).isEqualTo(2);
    }
}

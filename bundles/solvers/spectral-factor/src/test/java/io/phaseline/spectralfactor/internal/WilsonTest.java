package io.phaseline.spectralfactor.internal;

import static io.phaseline.testkit.DirectPolynomial.largestDifference;
import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.solver.PhaseProblem;
import io.phaseline.testkit.Filters;
import io.phaseline.testkit.RandomPolynomials;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WilsonTest {
    private final Wilson wilson = new Wilson();

    @Test
    void normalisedBlurFilterReachesMachinePrecision() {
        ComplexVector blur = ComplexVector.of(0.25, 0.5, 0.25);
        var pair = wilson.complete(new PhaseProblem(blur, 1, 1e-10));

        assertThat(largestDifference(pair.b(), blur)).isLessThan(1e-15);
        // The exact factor has a zero on the circle, which a shrink of δ moves by about √δ.
        ComplexVector exact = ComplexVector.of((Math.sqrt(2) + 1) / 4, -0.5, (1 - Math.sqrt(2)) / 4);
        assertThat(largestDifference(pair.aStar(), exact)).isLessThan(1e-7);
        Pairs.completed(wilson, blur, 4e-15);
    }

    @Test
    void completesConstantsMonomialsAndZerosAtEitherEnd() {
        Pairs.completed(wilson, ComplexVector.of(0), 1e-13);
        Pairs.completed(wilson, ComplexVector.of(0, 0, 0), 1e-13);
        Pairs.completed(wilson, ComplexVector.of(-1), 1e-13);
        Pairs.completed(wilson, ComplexVector.of(new double[] {0, 0.6, 0}, new double[] {0, 0.8, 0}), 1e-13);
        Pairs.completed(wilson, ComplexVector.of(0, 0.5, -0.5, 0, 0), 1e-13);
        Pairs.completed(wilson, ComplexVector.of(0, 0.25, 0, 0, 0.5, 0, 0, 0, 0, 0, 0.25), 1e-13);
    }

    @ParameterizedTest
    @ValueSource(ints = {31, 201})
    void completesEveryFilterDesign(int taps) {
        Filters.all(taps).values().forEach(filter -> Pairs.completed(wilson, filter, 1e-13));
    }

    @Property(tries = 30, seed = "1")
    void denseAndSchurCohnStepsReachTheSameFactor(
            @ForAll @IntRange(max = 30) int degree, @ForAll boolean real, @ForAll long seed) {
        WidePolynomial defect = WidePolynomial.defect(
                real ? RandomPolynomials.real(degree, 0.999, seed) : RandomPolynomials.complex(degree, 0.999, seed));

        assertThat(largestDifference(DenseNewton.factor(defect), SchurCohnNewton.factor(defect)))
                .isLessThan(1e-13);
    }

    @Property(tries = 20, seed = "2")
    void completesComplexPolynomialsOfNormOne(@ForAll @IntRange(max = 80) int degree, @ForAll long seed) {
        Pairs.completed(wilson, RandomPolynomials.complex(degree, 1, seed), 1e-13);
    }
}

package io.phaseline.spectralfactor.internal;

import io.phaseline.api.ComplexVector;
import io.phaseline.testkit.Filters;
import io.phaseline.testkit.RandomPolynomials;
import org.junit.jupiter.api.Test;

class RootsTest {
    private final Roots roots = new Roots();

    @Test
    void zerosNextToTheCircleKeepTheirAccuracy() {
        Pairs.completed(roots, RandomPolynomials.real(60, 1, 60), 1e-11);
        Pairs.completed(roots, RandomPolynomials.complex(30, 1, 30), 1e-11);
    }

    @Test
    void complexCoefficientsMayHaveZerosInConjugatePairs() {
        ComplexVector real = RandomPolynomials.real(20, 0.9, 1);

        Pairs.completed(
                roots,
                ComplexVector.of(real.times(0.6).realParts(), real.times(0.8).realParts()),
                1e-11);
    }

    @Test
    void tinyEndCoefficientsDoNotSpoilTheCompanionMatrix() {
        Pairs.completed(roots, Filters.binomial(61).times(0.9), 1e-11);
    }
}

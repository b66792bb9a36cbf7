package io.phaseline.spectralfactor.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.solver.ComplementaryPair;
import io.phaseline.api.solver.CompletionSolver;
import io.phaseline.testkit.DirectPolynomial;
import io.phaseline.testkit.DirectProduct;
import io.phaseline.testkit.RandomPolynomials;

/** Judges a solver's pair by direct evaluation. */
final class Pairs {
    private Pairs() {}

    /** Completes b, asserts that the pair is complementary and near b within the budget, and returns it. */
    static ComplementaryPair completed(CompletionSolver solver, ComplexVector b, double budget) {
        ComplementaryPair pair = solver.complete(RandomPolynomials.problem(b, budget));
        assertThat(pair.aStar().re(0)).isPositive();
        assertThat(pair.aStar().im(0)).isZero();
        assertThat(pair.aStar().isReal() || !b.isReal()).isTrue();
        for (double angle : DirectProduct.sampleAngles(b.size())) {
            double first = DirectPolynomial.at(pair.aStar(), angle).abs();
            double second = DirectPolynomial.at(pair.b(), angle).abs();
            double shrink = DirectPolynomial.at(b, angle).distanceTo(DirectPolynomial.at(pair.b(), angle));
            assertThat(Math.abs(first * first + second * second - 1) + shrink).isLessThan(budget);
        }
        return pair;
    }
}

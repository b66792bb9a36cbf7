package io.phaseline.completion.internal;

import static io.phaseline.numerics.Polynomials.isZero;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.api.solver.ComplementaryPair;
import io.phaseline.api.solver.PhaseProblem;
import io.phaseline.numerics.Complementarity;
import io.phaseline.numerics.Polynomials;
import java.util.Locale;

/** Makes a pair from the complementary polynomial that a job brought with it. */
final class SuppliedComplement {
    private static final String FIELD = "complement";

    private SuppliedComplement() {}

    static ComplementaryPair pair(PhaseProblem problem, ComplexVector complement) {
        int size = problem.b().size();
        int first = 0;
        int end = complement.size();
        // A factor z^k or a constant phase changes no modulus, so both are removed to make a*(0) positive.
        while (first < end && isZero(complement, first)) {
            first++;
        }
        while (end > first && isZero(complement, end - 1)) {
            end--;
        }
        if (first == end) {
            throw JobException.invalid(FIELD, "is all zero, which no finite sequence has; leave it out");
        }
        if (end - first > size) {
            throw JobException.invalid(
                    FIELD, "has degree " + (end - first - 1) + ", above the polynomial's " + problem.degree());
        }
        ComplementaryPair pair =
                new ComplementaryPair(positiveAtZero(complement.slice(first, first + size)), problem.b());
        double residual = Complementarity.residual(pair);
        // The phases are off by about half the residual, so more than twice the budget cannot pass the check.
        if (!(residual <= 2 * problem.budget())) {
            throw JobException.invalid(
                    FIELD,
                    String.format(
                            Locale.ROOT,
                            "|a|² + |b|² differs from 1 by %.2e on the unit circle, but the tolerance allows %.2e;"
                                    + " b is the polynomial after scaling",
                            residual,
                            2 * problem.budget()));
        }
        return pair;
    }

    private static ComplexVector positiveAtZero(ComplexVector aStar) {
        double modulus = Math.hypot(aStar.re(0), aStar.im(0));
        ComplexVector turned = Polynomials.multiply(
                aStar, ComplexVector.wrap(new double[] {aStar.re(0) / modulus}, new double[] {-aStar.im(0) / modulus}));
        double[] im = turned.imaginaryParts();
        im[0] = 0;
        return ComplexVector.wrap(turned.realParts(), im);
    }
}

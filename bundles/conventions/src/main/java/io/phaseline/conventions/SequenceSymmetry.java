package io.phaseline.conventions;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Convention;
import io.phaseline.api.solver.PhaseProblem;

/**
 * Gives a sequence the exact symmetry of its polynomial. A real, imaginary or symmetric b has such a sequence, but a
 * solver returns it with rounding errors that would turn into needless rotations.
 */
public final class SequenceSymmetry {
    /**
     * The share of the budget that may be spent. A sequence and its mirror image implement the same b, so their mean is
     * off by about the square of their distance, summed over the terms.
     */
    private static final double BUDGET_SHARE = 0.01;

    private SequenceSymmetry() {}

    /**
     * Returns the nearest sequence with b's symmetry where that is close, or where the convention needs it. A complex
     * complement can rightly give a real b a sequence that is far from real.
     */
    public static ComplexVector impose(ComplexVector sequence, PhaseProblem problem, Convention convention) {
        ComplexVector b = problem.b();
        double near = Math.sqrt(BUDGET_SHARE * problem.budget());
        ComplexVector exact = sequence;
        if (!exact.isReal()) {
            if (convention.needsRealCoefficients() || (b.isReal() && sumOfMagnitudes(exact.imaginaryParts()) < near)) {
                exact = ComplexVector.wrap(exact.realParts(), null);
            } else if (isImaginary(b) && sumOfMagnitudes(exact.realParts()) < near) {
                exact = ComplexVector.wrap(new double[exact.size()], exact.imaginaryParts());
            }
        }
        if (exact.isReal()
                && !exact.isRealSymmetric()
                && (convention.isInterval() || (b.isRealSymmetric() && asymmetry(exact) < near))) {
            exact = ComplexVector.wrap(Symmetry.averaged(exact.realParts()), null);
        }
        return exact;
    }

    private static boolean isImaginary(ComplexVector values) {
        for (int k = 0; k < values.size(); k++) {
            if (values.re(k) != 0) {
                return false;
            }
        }
        return true;
    }

    private static double sumOfMagnitudes(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += Math.abs(value);
        }
        return sum;
    }

    private static double asymmetry(ComplexVector values) {
        double sum = 0;
        for (int low = 0, high = values.size() - 1; low < high; low++, high--) {
            sum += Math.abs(values.re(low) - values.re(high));
        }
        return sum;
    }
}

package io.phaseline.riemannhilbert.internal;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.solver.ComplementaryPair;
import io.phaseline.api.solver.PhaseProblem;
import io.phaseline.numerics.Polynomials;
import io.phaseline.numerics.SupNorm;
import io.phaseline.numerics.nlft.ForwardTransform;
import java.util.Locale;

/** Both solvers work from the series of b/a, which magnifies rounding where a is small. This says when it did. */
final class Accuracy {
    private Accuracy() {}

    /** Returns the sequence if its transform is within the budget of the pair's b. */
    static ComplexVector require(String solver, ComplexVector sequence, PhaseProblem problem, ComplementaryPair pair) {
        double error =
                SupNorm.bound(Polynomials.subtract(ForwardTransform.of(sequence).b(), pair.b()));
        if (!(error <= problem.budget())) {
            throw new JobException(
                    ProblemCode.NOT_CONVERGED,
                    String.format(
                            Locale.ROOT,
                            "%s reached an error of %.2e, and %.2e is needed. It divides by the complement, which is"
                                    + " unstable if that is small (the modulus stays near 1) or not outer; use inlfft",
                            solver,
                            error,
                            problem.budget()));
        }
        return sequence;
    }
}

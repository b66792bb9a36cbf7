package io.phaseline.api.solver;

import io.phaseline.api.ComplexVector;

/** Finds the sequence F whose nonlinear Fourier transform has the problem's polynomial as its b. */
public interface InverseSolver extends Solver {
    /** Returns F_0 to F_d for a completed pair. */
    ComplexVector invert(PhaseProblem problem, ComplementaryPair pair);

    /** A solver that works from b alone. The completion stage is skipped for a job that names it. */
    interface Direct extends InverseSolver {
        /** Returns F_0 to F_d. */
        ComplexVector solve(PhaseProblem problem);

        @Override
        default ComplexVector invert(PhaseProblem problem, ComplementaryPair pair) {
            return solve(problem);
        }
    }
}

package io.phaseline.api.solver;

/** Finds the complementary polynomial. */
public interface CompletionSolver extends Solver {
    /** Returns the pair with the outer a*, accurate enough for phases within the problem's budget. */
    ComplementaryPair complete(PhaseProblem problem);
}

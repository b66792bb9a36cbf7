package io.phaseline.spectralfactor.internal;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.solver.ComplementaryPair;
import io.phaseline.api.solver.PhaseProblem;
import java.util.Locale;

/** What the solvers of this bundle share: the polynomial to factor, and how the budget is spent. */
final class Factorisation {
    /** Above this norm, Weiss needs a grid of more than 64 times the degree wherever the defect has deep minima. */
    static final double NEAR_ONE = 0.99;

    /** The part of the budget that may go into keeping the norm below 1. */
    private static final double MARGIN_SHARE = 0.25;

    /** The part that the residual may take. A residual r moves what the phases implement by about r / 2. */
    private static final double RESIDUAL_SHARE = 0.5;

    /** The largest number whose square is safely below 1: a smaller margin would be lost to rounding. */
    private static final double LARGEST_NORM = 1 - 0x1p-52;

    /** A defect whose mean is within this factor of its minimum has no minimum deep enough to trouble Weiss. */
    private static final double SHALLOW = 4;

    private final PhaseProblem problem;
    private final Core core;
    private final ComplexVector b;

    /** Shrinks b, where it must, to the widest margin below norm 1 that the budget allows. */
    Factorisation(PhaseProblem problem) {
        this(problem, margin(problem));
    }

    /** Shrinks b, where it must, to a norm of 1 - margin. */
    Factorisation(PhaseProblem problem, double margin) {
        this.problem = problem;
        this.core = Core.of(problem.b());
        double norm = Math.min(1 - margin, LARGEST_NORM);
        this.b = problem.supNorm() > norm ? problem.b().times(norm / problem.supNorm()) : problem.b();
    }

    static double margin(PhaseProblem problem) {
        return MARGIN_SHARE * problem.budget();
    }

    /** Tells whether |b| comes near 1 in places, rather than nowhere or, as in Hamiltonian simulation, everywhere. */
    static boolean touchesOne(PhaseProblem problem) {
        if (problem.supNorm() <= NEAR_ONE) {
            return false;
        }
        ComplexVector b = problem.b();
        double meanSquare = 0;
        for (int k = 0; k < b.size(); k++) {
            meanSquare += b.re(k) * b.re(k) + b.im(k) * b.im(k);
        }
        double largestSquare = problem.supNorm() * problem.supNorm();
        double leastDefect = Math.max(1 - largestSquare, 2 * margin(problem));
        return largestSquare - meanSquare > (SHALLOW - 1) * leastDefect;
    }

    /** Returns the polynomial whose outer complement is wanted. Its first and last coefficients are not zero. */
    ComplexVector polynomial() {
        return core.extract(b);
    }

    /** Returns the largest acceptable | |a|² + |b|² - 1 | on the unit circle. */
    double allowedResidual() {
        return RESIDUAL_SHARE * problem.budget();
    }

    ComplementaryPair pair(ComplexVector complement) {
        return new ComplementaryPair(core.spread(complement), b);
    }

    JobException notConverged(String solver, double residual, String advice) {
        return new JobException(
                ProblemCode.NOT_CONVERGED,
                String.format(
                        Locale.ROOT,
                        "%s did not converge at degree %d: |a|^2 + |b|^2 is off 1 by %.1e where the tolerance allows"
                                + " %.1e; %s",
                        solver,
                        problem.degree(),
                        residual,
                        allowedResidual(),
                        advice));
    }
}

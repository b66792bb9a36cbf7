package io.phaseline.spectralfactor.internal;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.solver.ComplementaryPair;
import io.phaseline.api.solver.PhaseProblem;
import io.phaseline.numerics.Complementarity;
import java.util.Locale;
import java.util.Optional;

/** What the solvers of this bundle share: the polynomial to factor, and how the budget is spent. */
final class Factorisation {
    /** Above this norm, Weiss needs a grid of more than 64 times the degree wherever the defect has deep minima. */
    private static final double NEAR_ONE = 0.99;

    /** The part of the budget that may go into keeping the norm below 1. */
    private static final double MARGIN_SHARE = 0.25;

    /** The part that the residual may take. A residual r moves what the phases implement by about r / 2. */
    private static final double RESIDUAL_SHARE = 0.5;

    /** The measurement of the residual errs by this much. */
    private static final double ROUNDING = 1e-15;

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
        double largestSquare = problem.supNorm() * problem.supNorm();
        double leastDefect = Math.max(1 - largestSquare, 2 * margin(problem));
        return largestSquare - meanSquare(problem.b()) > (SHALLOW - 1) * leastDefect;
    }

    /** Refuses past a degree, or past half of it for complex coefficients, which double the unknowns. */
    static Optional<String> refuseDegree(PhaseProblem problem, int largestReal, String growth) {
        boolean real = problem.b().isReal();
        int limit = real ? largestReal : largestReal / 2;
        if (Core.of(problem.b()).degree() <= limit) {
            return Optional.empty();
        }
        return Optional.of("its time grows with the " + growth + " of the degree, so it takes "
                + (real ? "real" : "complex") + " polynomials up to degree " + limit + ", not " + problem.degree()
                + "; use weiss, or deflation near norm 1");
    }

    private static double meanSquare(ComplexVector p) {
        double sum = 0;
        for (int k = 0; k < p.size(); k++) {
            sum += p.re(k) * p.re(k) + p.im(k) * p.im(k);
        }
        return sum;
    }

    /** Returns the polynomial whose outer complement is wanted. Its first and last coefficients are not zero. */
    ComplexVector polynomial() {
        return core.extract(b);
    }

    /** Returns the largest acceptable | |a|² + |b|² - 1 | on the unit circle. */
    double allowedResidual() {
        return Math.max(RESIDUAL_SHARE * problem.budget(), ROUNDING);
    }

    /** Returns the multiple of a that has the defect's mean square and a positive constant term, and is real if b is. */
    ComplexVector scaledToDefect(ComplexVector a) {
        double scale = Math.sqrt((1 - meanSquare(b)) / meanSquare(a)) / Math.hypot(a.re(0), a.im(0));
        double[] re = new double[a.size()];
        double[] im = new double[a.size()];
        for (int k = 0; k < re.length; k++) {
            re[k] = scale * (a.re(k) * a.re(0) + a.im(k) * a.im(0));
            im[k] = scale * (a.im(k) * a.re(0) - a.re(k) * a.im(0));
        }
        return ComplexVector.wrap(re, b.isReal() ? null : im);
    }

    /** Returns the pair if its residual is within the budget, and otherwise says that the solver did not converge. */
    ComplementaryPair checkedPair(String solver, ComplexVector complement, String advice) {
        double residual = residual(complement);
        if (!(residual <= allowedResidual())) {
            throw notConverged(solver, residual, advice);
        }
        return pair(complement);
    }

    double residual(ComplexVector complement) {
        return complement.isFinite()
                ? Complementarity.residual(new ComplementaryPair(complement, polynomial()))
                : Double.POSITIVE_INFINITY;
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

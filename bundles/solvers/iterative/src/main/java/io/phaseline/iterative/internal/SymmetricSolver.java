package io.phaseline.iterative.internal;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.solver.InverseSolver;
import io.phaseline.api.solver.PhaseProblem;
import java.util.Optional;

/** What the solvers for symmetric QSP have in common: they take real symmetric polynomials up to some degree. */
abstract class SymmetricSolver implements InverseSolver.Direct {
    private final String name;
    private final int rank;
    private final int maxDegree;

    SymmetricSolver(String name, int rank, int maxDegree) {
        this.name = name;
        this.rank = rank;
        this.maxDegree = maxDegree;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final int rank() {
        return rank;
    }

    @Override
    public final Optional<String> refusal(PhaseProblem problem) {
        if (problem.degree() > maxDegree) {
            return Optional.of("it takes degrees up to " + maxDegree + ", not " + problem.degree() + "; use inlfft");
        }
        if (!problem.b().isRealSymmetric()) {
            return Optional.of("it takes only symmetric QSP: a real even or odd function on the interval, or real"
                    + " coefficients that read the same from both ends; use inlfft");
        }
        return Optional.empty();
    }

    @Override
    public final ComplexVector solve(PhaseProblem problem) {
        SymmetricSystem system = new SymmetricSystem(name, problem);
        return system.sequence(findPhases(system));
    }

    /** Returns the first half of the phases, or throws that the iteration did not converge. */
    abstract double[] findPhases(SymmetricSystem system);
}

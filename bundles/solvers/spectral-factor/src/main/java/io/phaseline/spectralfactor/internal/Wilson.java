package io.phaseline.spectralfactor.internal;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import io.phaseline.api.ComplexVector;
import io.phaseline.api.solver.ComplementaryPair;
import io.phaseline.api.solver.CompletionSolver;
import io.phaseline.api.solver.PhaseProblem;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/**
 * Wilson's method: Newton's iteration on a a* = 1 - b b*, from a constant. Every iterate is outer, and the iteration
 * converges however the zeros lie: linearly while the residual is above the least of 1 - |b|², quadratically after.
 */
@Component(service = CompletionSolver.class)
@ServiceProvider(value = CompletionSolver.class, resolution = Resolution.OPTIONAL)
public final class Wilson implements CompletionSolver {
    /** The linear phase divides the residual by about 4 a step, so it reaches rounding level in 30 or so. */
    static final int MAX_STEPS = 50;

    /** Up to here a dense solve takes microseconds. */
    static final int LARGEST_DENSE_DEGREE = 32;

    /** Real coefficients at this degree take about a minute. Complex ones cost four times as much. */
    private static final int LARGEST_REAL_DEGREE = 20_000;

    /** Enough to keep the defect positive through the rounding of a short polynomial's norm. */
    private static final double DENSE_MARGIN = 1e-15;

    /** The residual that rounding the coefficients leaves anyway. */
    private static final double ROUNDING = 2e-16;

    @Override
    public String name() {
        return "wilson";
    }

    @Override
    public int rank() {
        return -8;
    }

    @Override
    public Optional<String> refusal(PhaseProblem problem) {
        boolean real = problem.b().isReal();
        int limit = real ? LARGEST_REAL_DEGREE : LARGEST_REAL_DEGREE / 2;
        if (Core.of(problem.b()).degree() <= limit) {
            return Optional.empty();
        }
        return Optional.of("its time grows with the square of the degree, so it takes " + (real ? "real" : "complex")
                + " polynomials up to degree " + limit + ", not " + problem.degree()
                + "; use weiss, or deflation near norm 1");
    }

    @Override
    public boolean suits(PhaseProblem problem) {
        return Factorisation.touchesOne(problem);
    }

    @Override
    public ComplementaryPair complete(PhaseProblem problem) {
        if (Core.of(problem.b()).degree() <= LARGEST_DENSE_DEGREE) {
            Factorisation tight = new Factorisation(problem, Math.min(DENSE_MARGIN, Factorisation.margin(problem)));
            WidePolynomial defect = WidePolynomial.defect(tight.polynomial());
            ComplexVector a = DenseNewton.factor(defect, ROUNDING);
            // A stall above the margin can leave zeros on the wrong side of the circle.
            if (residual(defect, a) <= Math.min(2 * DENSE_MARGIN, tight.allowedResidual())) {
                return tight.pair(a);
            }
        }
        Factorisation task = new Factorisation(problem);
        WidePolynomial defect = WidePolynomial.defect(task.polynomial());
        ComplexVector a = SchurCohnNewton.factor(defect, ROUNDING);
        double residual = residual(defect, a);
        if (!(residual <= task.allowedResidual())) {
            throw task.notConverged(name(), residual, "raise the tolerance");
        }
        return task.pair(a);
    }

    /** Bounds the residual by its coefficients: each but the constant stands for itself and its conjugate. */
    private static double residual(WidePolynomial defect, ComplexVector a) {
        WidePolynomial rest = defect.minusSquaredModulus(a);
        return 2 * rest.absoluteSum() - Math.abs(rest.re(0).high());
    }
}

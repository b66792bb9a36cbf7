package io.phaseline.approximation.internal.fit;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.api.Limits;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.kind.Domain;
import io.phaseline.api.kind.Domain.Variable;
import io.phaseline.api.kind.TargetFunction;
import io.phaseline.api.kind.TargetFunction.Chebyshev;
import io.phaseline.api.kind.TargetFunction.Laurent;

/** Runs the methods that are quick at a function's size, and takes the lowest degree or the least error. */
final class FunctionFit {
    /** An entire function's series is within a step of the best, so a minimax fit is worth trying only when tiny. */
    private static final int QUICK_FOR_EXPANSION = 100;

    /** A good series is a tenth longer than the best fit across gaps. */
    private static final double MINIMAX_SHARE = 0.88;

    /** At a kink or across a wide gap, the best fit can be up to this many times shorter than the series. */
    private static final int MOST_GAIN = 8;

    /** An estimate for an accuracy this much looser is safely below the true degree. */
    private static final double ESTIMATE_SLACK = 100;

    /** The circuit's size is checked on an estimate only from this degree up, where the fit itself takes seconds. */
    private static final int SLOW_DEGREE = 1 << 16;

    private final Goal goal;
    private final Request request;
    private final Minimax minimax;

    private FunctionFit(Goal goal) {
        this.goal = goal;
        this.request = goal.request();
        int quick = goal.original() instanceof Expanded ? QUICK_FOR_EXPANSION : Minimax.QUICK_UNKNOWNS;
        minimax = new Minimax(goal, request.method() == Method.MINIMAX ? Minimax.MOST_UNKNOWNS : quick);
    }

    static Approximation of(TargetFunction function, Domain.Intervals domain, long shift, Request request) {
        checkDomain(domain);
        double degree = leastReach(function, request) * (request.convention().isInterval() ? 1 : 2);
        if (request.degree().isPresent() && !(function instanceof Expanded)) {
            degree = Math.min(degree, request.degree().getAsInt());
        }
        request.checkDegree(degree);
        int half = degree < SLOW_DEGREE ? 0 : (int) degree / 2;
        request.checkFeasible(2.0 * half, request.convention().isInterval() ? 0 : shift - half);

        Goal goal = new Goal(function, domain, request);
        if (goal.largest() == 0) {
            return GivenPolynomial.of(new Chebyshev(ComplexVector.of(0)), request);
        }
        FunctionFit fit = new FunctionFit(goal);
        return goal.finish(
                request.degree().isPresent() ? fit.best(request.degree().getAsInt()) : fit.shortest(), shift);
    }

    private static void checkDomain(Domain.Intervals domain) {
        double from = domain.intervals().get(0).from();
        double to = domain.intervals().get(domain.intervals().size() - 1).to();
        if (domain.variable() == Variable.X && (from < -1 || to > 1)) {
            throw JobException.invalid("target", "x must lie in [-1, 1], but runs from " + from + " to " + to);
        }
        if (to - from > 2 * Math.PI + 1e-12 || from < -2 * Math.PI || to > 4 * Math.PI) {
            throw JobException.invalid(
                    "target",
                    "theta must span at most 2 pi = " + 2 * Math.PI + ", starting within 2 pi of 0, but runs from "
                            + from + " to " + to);
        }
    }

    private static double leastReach(TargetFunction function, Request request) {
        if (function instanceof Extensible known) {
            return 0.9 * known.reach(Math.min(0.9, ESTIMATE_SLACK * request.tolerance()));
        }
        return function instanceof Expanded known ? known.leastReach() : 0;
    }

    private Candidate shortest() {
        if (goal.largest() < goal.ripple() / 2 && !request.freeScale()) {
            return goal.measure(new Laurent(ComplexVector.of(0), 0), Method.SERIES);
        }
        Candidate series = new Series(goal).forTolerance();
        boolean sound = series != null && !goal.overshoots(series);
        boolean named = request.method() == Method.MINIMAX;
        Candidate found = named ? null : series;
        if (request.method() != Method.SERIES
                && (named || !sound || goal.shape().real())) {
            int length = series == null ? 9 : series.length();
            int guess = series == null || !goal.hasGaps() || !sound ? length : (int) (length * MINIMAX_SHARE);
            if (length <= (goal.original() instanceof Expanded ? 1 : MOST_GAIN) * minimax.mostLength()) {
                int tooLong = !sound ? Integer.MAX_VALUE : named ? 2 * length + 8 : length;
                Candidate fit = minimax.forTolerance(guess, tooLong);
                found = fit == null ? found : fit;
            }
        }
        if (found == null && series != null) {
            throw series.length() > minimax.mostLength()
                    ? tooLargeForMinimax()
                    : JobException.invalid(
                            "method", "minimax finds no fit within modulus 1 for this target; use series, which does");
        }
        if (found == null) {
            throw unreachable();
        }
        return found;
    }

    private Candidate best(int degree) {
        int length = goal.length(degree);
        if (goal.shape().sizeWithin((length - 1) / 2) < 0) {
            throw JobException.invalid("degree", "an odd target needs at least " + (int) goal.degree(3));
        }
        Candidate series = new Series(goal).forLength(length);
        boolean named = request.method() == Method.MINIMAX;
        if (named && length > minimax.mostLength()) {
            throw tooLargeForMinimax();
        }
        boolean improvable = series == null
                || (length <= minimax.mostLength()
                        && (goal.overshoots(series) || series.ripple() > Limits.smallestTolerance(degree)));
        Candidate found = named ? null : series;
        if (request.method() != Method.SERIES && (named || improvable)) {
            Candidate fit = minimax.forLength(
                    Math.min(length, minimax.mostLength()), series == null ? request.tolerance() : series.ripple() / 4);
            boolean better = found == null
                    || fit.error() < found.error()
                    || (goal.overshoots(found) && !goal.overshoots(fit) && fit.error() < 10 * found.error());
            found = better ? fit : found;
        }
        if (found == null) {
            throw JobException.invalid("method", "series needs a function that continues into its gaps; use minimax");
        }
        return found;
    }

    private JobException tooLargeForMinimax() {
        return new JobException(
                ProblemCode.LIMIT_EXCEEDED,
                "method: minimax reaches degree " + (int) goal.degree(minimax.mostLength())
                        + " for this target, and the job needs more; use series, or name no method");
    }

    private JobException unreachable() {
        Candidate closest = goal.closest();
        String found = closest == null
                ? "no polynomial was found"
                : "the closest polynomial within modulus 1 has error " + Request.figure(closest.error()) + " at degree "
                        + (int) goal.degree(closest.length());
        return request.unreachable(found + "; raise the tolerance, give a degree, "
                + (request.method() == null ? "" : "name no method, ")
                + "or keep the target smooth and below modulus 1 where its intervals end");
    }
}

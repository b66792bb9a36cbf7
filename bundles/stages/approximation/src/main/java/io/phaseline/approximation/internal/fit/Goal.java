package io.phaseline.approximation.internal.fit;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.kind.Domain;
import io.phaseline.api.kind.Domain.Interval;
import io.phaseline.api.kind.Domain.Variable;
import io.phaseline.api.kind.TargetFunction;
import io.phaseline.api.kind.TargetFunction.Laurent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function made ready for fitting, and the rules by which its candidates are judged.
 *
 * <p>A polynomial that touches modulus 1 at every ripple is the hard case for completion, so each stays a margin below
 * 1. At scale 1 the margin is spent from the tolerance; where the scale is free, it lowers the scale.
 */
final class Goal {
    /** The least margin, in ripples. More costs degree: the ripple, once more and the margin share the allowance. */
    private static final double LEAST_MARGIN = 0.25;

    /** A margin of this many ripples makes completion as quick as it gets. */
    static final double AMPLE_MARGIN = 30;

    /** Below this, 1 - |b|² keeps few digits, so a smaller margin is widened where the tolerance allows. */
    private static final double AMPLE_ABSOLUTE_MARGIN = 1e-11;

    /** The margin under a peak that lies in a gap. */
    private static final double GAP_MARGIN = 0.0004;

    /** No ripple makes a margin wider than this. */
    private static final double WIDEST_MARGIN = 0.005;

    /**
     * The least share of modulus 1 that such a function has where the gap begins. The rest is its room to turn
     * round, and less room raises the degree steeply at tight tolerances.
     */
    private static final double RISING_SHARE = 0.49001;

    /** The share of the room between the ends of a gap and 1 that a fit may use inside the gap. */
    private static final double ROOM_USED = 0.98;

    /** The grid for a function that knows its own features, and the one for a formula, which may hide narrow ones. */
    private static final int KNOWN_GRID = 512;

    private static final int BLIND_GRID = 1 << 15;

    private final TargetFunction original;
    private final Request request;
    private final Domain.Intervals domain;
    private final Shape shape;
    private final int leastGrid;
    private final double unit;
    private final double largest;
    private final double atGap;
    private final boolean peaksInGap;
    private @Nullable Scan scan;
    private @Nullable Candidate closest;

    /** Surveys the function, and refuses one that cannot be fitted. */
    Goal(TargetFunction function, Domain.Intervals domain, Request request) {
        this.original = function;
        this.request = request;
        this.domain = domain;
        boolean known = function instanceof Extensible || function instanceof Expanded;
        leastGrid = function instanceof Interpolated polynomial ? polynomial.grid() : known ? KNOWN_GRID : BLIND_GRID;
        Survey survey = new Survey(new Scaled(function, 1), domain, leastGrid);
        double noise = request.allowance() / 4 * (request.freeScale() ? survey.largest() : 1);
        if (!known) {
            survey.checkContinuous(8 * noise);
        }
        if (!request.freeScale()) {
            request.checkNorm(survey.largest(), domain.variable(), survey.peak());
        } else if (survey.largest() == 0) {
            throw Request.zeroTarget();
        }
        shape = survey.shape(noise, request.convention());
        // A function that still rises where a gap begins needs room to turn round, as 1/x does.
        peaksInGap = request.freeScale() && survey.largestAtGap(true) > 0.9 * survey.largest();
        unit = request.freeScale() ? Layout.checkedScale((peaksInGap ? RISING_SHARE : 1) / survey.largest()) : 1;
        largest = survey.largest() * unit;
        atGap = Math.min(1, survey.largestAtGap(false) * unit);
    }

    /** Returns where a period starts: in the middle of the gap between the domain's last point and its first. */
    static double origin(Domain.Intervals domain) {
        List<Interval> parts = domain.intervals();
        double first = parts.get(0).from();
        return first - Math.max(0, 2 * Math.PI - (parts.get(parts.size() - 1).to() - first)) / 2;
    }

    TargetFunction original() {
        return original;
    }

    /** Returns the function that is fitted: the original times {@link #unit()}. */
    TargetFunction function() {
        return new Scaled(original, unit);
    }

    double unit() {
        return unit;
    }

    double largest() {
        return largest;
    }

    Domain.Intervals domain() {
        return domain;
    }

    Shape shape() {
        return shape;
    }

    Request request() {
        return request;
    }

    /** Returns the candidate with the least error so far, for a refusal to quote. */
    @Nullable
    Candidate closest() {
        return closest;
    }

    boolean hasGaps() {
        Interval first = domain.intervals().get(0);
        return domain.intervals().size() > 1
                || first.to() - first.from() < (shape.variable() == Variable.X ? 2 : 2 * Math.PI);
    }

    /** Returns the modulus that a fit aims to stay within in the gaps. */
    double bound() {
        return peaksInGap ? 1 - 1.4 * GAP_MARGIN : atGap + ROOM_USED * (1 - atGap);
    }

    /** Returns how far past that bound does no harm. */
    double slack() {
        return (1 - bound()) / 4;
    }

    int gridFor(int reach) {
        return Math.max(leastGrid, Curve.gridFor(reach));
    }

    /** Returns the error that a candidate may have. Under a lone peak, the phases need next to nothing. */
    double allowance() {
        return peaksInGap ? request.allowance(Request.ROUNDING_OF_PHASES) : request.allowance();
    }

    /** Returns about the largest ripple that meets the tolerance. */
    double ripple() {
        double allowance = allowance();
        return request.freeScale()
                ? allowance * largest
                : Math.min(allowance, (allowance + 1 - largest) / (2 + LEAST_MARGIN));
    }

    /** Returns the job's degree for a polynomial with this many coefficients. */
    double degree(double length) {
        return request.convention().isInterval() ? (length - 1) / 2 : length - 1;
    }

    /** Returns the most coefficients within a job's degree. */
    int length(int degree) {
        return request.convention().isInterval() ? 2 * degree + 1 : degree + 1;
    }

    boolean accepts(Candidate candidate) {
        return candidate.error() <= allowance();
    }

    /** Tells whether a free scale would have to fall below what a bounded fit reaches. */
    boolean overshoots(Candidate candidate) {
        double ceiling = Math.max(largest, bound() + slack());
        return request.freeScale() && candidate.supNorm() > ceiling + 3 * candidate.ripple();
    }

    /** Measures a polynomial on the whole domain. */
    Candidate measure(Laurent rough, Method method) {
        Laurent polynomial = shape.project(rough);
        int grid = gridFor(Curve.reach(polynomial));
        if (scan == null || scan.grid() != grid) {
            scan = new Scan(function(), shape.variable(), domain.intervals(), grid);
        }
        Curve curve = new Curve(polynomial, shape.variable(), shape.real(), grid);
        double ripple = scan.error(curve, Math.ulp(largest));
        return judge(polynomial, ripple, curve.supNorm(Math.max(ripple / 50, 2 * Math.ulp(largest))), method);
    }

    Candidate judge(Laurent polynomial, double ripple, double supNorm, Method method) {
        double error = error(ripple, factor(ripple, supNorm, leastMargin(ripple)));
        Candidate candidate = new Candidate(polynomial, ripple, supNorm, error, method);
        if (closest == null || error < closest.error()) {
            closest = candidate;
        }
        return candidate;
    }

    /** Scales the chosen candidate, with as wide a margin as the allowance leaves. */
    Approximation finish(Candidate chosen, long shift) {
        double ripple = chosen.ripple();
        double margin = leastMargin(ripple);
        if (!request.freeScale() && request.degree().isEmpty()) {
            double ample = Math.min(WIDEST_MARGIN, Math.max(AMPLE_MARGIN * ripple, AMPLE_ABSOLUTE_MARGIN));
            margin = Math.max(margin, Math.min(ample, margin + 0.99 * (allowance() - chosen.error())));
        }
        double factor = factor(ripple, chosen.supNorm(), margin);
        ComplexVector b = chosen.polynomial().coefficients();
        long lowestPower = chosen.polynomial().lowestPower() + shift;
        if (request.convention().isInterval()) {
            double[] everyOther = new double[b.size() / 2 + 1];
            for (int k = 0; k < everyOther.length; k++) {
                everyOther[k] = b.re(2 * k);
            }
            b = ComplexVector.wrap(everyOther, null);
            lowestPower = 0;
        }
        request.checkFeasible(b.size() - 1, lowestPower);
        return new Approximation(
                b.times(factor),
                (int) lowestPower,
                request.freeScale() ? Layout.checkedScale(unit * factor) : 1,
                error(ripple, factor),
                chosen.supNorm() * factor,
                chosen.method());
    }

    private double leastMargin(double ripple) {
        return peaksInGap ? GAP_MARGIN : Math.min(WIDEST_MARGIN, (request.freeScale() ? 2 : LEAST_MARGIN) * ripple);
    }

    private double factor(double ripple, double supNorm, double margin) {
        return request.freeScale()
                ? (1 - margin) / Math.max(supNorm, Math.max(ripple, largest / 2))
                : Math.min(1, (1 - margin) / supNorm);
    }

    private double error(double ripple, double factor) {
        return ripple * factor + (request.freeScale() ? 0 : (1 - factor) * largest);
    }
}

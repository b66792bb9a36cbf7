package io.phaseline.approximation.internal.fit;

import static io.phaseline.numerics.Polynomials.isZero;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.kind.Domain.Variable;
import io.phaseline.api.kind.TargetFunction.Chebyshev;
import io.phaseline.api.kind.TargetFunction.Laurent;
import io.phaseline.numerics.SupNorm;

/** Takes a job's own coefficients as they are: lays them out, measures their norm and scales them. */
final class GivenPolynomial {
    /** A norm this close to 1 is a normalised filter's rounding, and its scale is exactly 1. */
    private static final double ROUNDED_ONE = 1e-14;

    /** Coefficients with a binary exponent beyond this are rescaled first, since the norm squares them. */
    private static final int SAFE_EXPONENT = 200;

    private GivenPolynomial() {}

    /**
     * Takes a polynomial on the circle.
     *
     * @param shiftIsFree whether the circuit applies z^lowestPower at no cost; if not, trimming stops at power 0
     */
    static Approximation of(Laurent polynomial, boolean shiftIsFree, Request request) {
        ComplexVector b = polynomial.coefficients();
        long lowestPower = polynomial.lowestPower();
        if (!request.keepsZeros()) {
            int to = lengthWithoutZeros(b);
            int from = 0;
            while (from < to - 1 && isZero(b, from) && (shiftIsFree || lowestPower + from < 0)) {
                from++;
            }
            if (request.namesInverseSolver() && from < to - 1 && b.isRealSymmetric()) {
                // The solvers for symmetric QSP need the symmetry that uneven trimming would hide.
                to = b.size() - from;
            }
            b = to - from == b.size() ? b : b.slice(from, to);
            lowestPower += from;
        }
        return onCircle(b, lowestPower, Variable.THETA, request);
    }

    /** Takes a Chebyshev series, which is read as f((z + 1/z)/2) in a convention for the circle. */
    static Approximation of(Chebyshev series, Request request) {
        ComplexVector c = series.coefficients();
        int degree = (request.keepsZeros() ? c.size() : lengthWithoutZeros(c)) - 1;
        if (!request.convention().isInterval()) {
            request.checkDegree(2.0 * degree);
            return onCircle(Layout.laurent(c, degree).coefficients(), -degree, Variable.X, request);
        }
        double even = 0;
        double odd = 0;
        for (int k = 0; k <= degree; k += 2) {
            even += Math.abs(c.re(k));
            odd += k < degree ? Math.abs(c.re(k + 1)) : 0;
        }
        double dropped = Layout.imaginaryWeight(c);
        if (!isNegligible(dropped, c, request)) {
            throw Request.unsuitable(request.convention(), "this one is complex");
        }
        dropped += Math.min(even, odd);
        if (!isNegligible(dropped, c, request)) {
            throw Request.unsuitable(request.convention(), "this one has both even and odd terms");
        }
        if (degree % 2 != (odd > even ? 1 : 0)) {
            degree--;
        }
        while (degree > 1 && c.re(degree) == 0 && !request.keepsZeros()) {
            degree -= 2;
        }
        request.checkFeasible(degree, 0);
        return scaled(Layout.symmetric(c, degree), 0, dropped, Variable.X, request);
    }

    private static Approximation onCircle(ComplexVector b, long lowestPower, Variable variable, Request request) {
        request.checkFeasible(b.size() - 1, lowestPower);
        if (b.isReal() || !request.convention().needsRealCoefficients()) {
            return scaled(b, (int) lowestPower, 0, variable, request);
        }
        double dropped = Layout.imaginaryWeight(b);
        if (!isNegligible(dropped, b, request)) {
            throw Request.unsuitable(request.convention(), "this target's are complex");
        }
        return scaled(ComplexVector.wrap(b.realParts(), null), (int) lowestPower, dropped, variable, request);
    }

    private static Approximation scaled(
            ComplexVector given, int lowestPower, double dropped, Variable variable, Request request) {
        double largest = Layout.largestPart(given);
        if (largest == 0) {
            if (request.freeScale()) {
                throw Request.zeroTarget();
            }
            return new Approximation(given, lowestPower, 1, dropped, 0, null);
        }
        int exponent = Math.getExponent(largest);
        boolean rescale = exponent > SAFE_EXPONENT || (exponent < -SAFE_EXPONENT && request.freeScale());
        double unit = rescale ? Math.scalb(1.0, -exponent) : 1;
        ComplexVector b = given.times(unit);
        double norm = request.freeScale() ? SupNorm.of(b).value() : SupNorm.estimate(b);

        if (request.freeScale() && Math.abs(norm / unit - 1) > Math.min(ROUNDED_ONE, request.tolerance() / 8)) {
            double scale = Layout.checkedScale(unit / norm);
            return new Approximation(b.times(1 / norm), lowestPower, scale, dropped * scale, 1, null);
        }
        if (norm / unit > 1 + request.tolerance() / 2) {
            SupNorm.Peak peak = SupNorm.of(b);
            double angle = request.convention().isInterval() ? peak.angle() / 2 : peak.angle();
            request.checkNorm(peak.value() / unit, variable, variable == Variable.X ? Math.cos(angle) : angle);
        }
        // Dividing by a norm that is 1 but for its last bits would only spoil exact zeros of 1 - |b|².
        boolean above = norm > 1 + 2 * Math.ulp(1.0);
        return new Approximation(
                above ? b.times(1 / norm) : b,
                lowestPower,
                1,
                dropped + (above ? norm - 1 : 0),
                Math.min(norm, 1),
                null);
    }

    /** Tells whether terms of this total size are rounding noise that a quarter of the tolerance can pay for. */
    private static boolean isNegligible(double weight, ComplexVector coefficients, Request request) {
        return weight == 0
                || weight <= request.tolerance() / 4 * (request.freeScale() ? Layout.largestPart(coefficients) / 2 : 1);
    }

    private static int lengthWithoutZeros(ComplexVector p) {
        int length = p.size();
        while (length > 1 && isZero(p, length - 1)) {
            length--;
        }
        return length;
    }
}

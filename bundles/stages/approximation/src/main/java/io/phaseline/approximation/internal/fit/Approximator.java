package io.phaseline.approximation.internal.fit;

import io.phaseline.api.kind.Domain;
import io.phaseline.api.kind.Domain.Variable;
import io.phaseline.api.kind.TargetFunction;
import io.phaseline.api.kind.TargetFunction.Chebyshev;
import io.phaseline.api.kind.TargetFunction.Laurent;

/** Sends each form of target to the code that finds its polynomial. */
public final class Approximator {
    private Approximator() {}

    public static Approximation approximate(Specification target, Request request) {
        TargetFunction function = target.function();
        if (function instanceof Laurent polynomial) {
            int degree = polynomial.coefficients().size() - 1;
            if (isTakenAsGiven(degree, request)) {
                return GivenPolynomial.of(polynomial, target.operator() != null, request);
            }
            Interpolated centred =
                    new Interpolated(new Laurent(polynomial.coefficients(), -(degree / 2)), Variable.THETA);
            return FunctionFit.of(centred, Domain.circle(), (long) polynomial.lowestPower() + degree / 2, request);
        }
        if (function instanceof Chebyshev series) {
            int degree = series.coefficients().size() - 1;
            if (isTakenAsGiven(request.convention().isInterval() ? degree : 2 * degree, request)) {
                return GivenPolynomial.of(series, request);
            }
            Interpolated values = new Interpolated(Layout.laurent(series.coefficients(), degree), Variable.X);
            return FunctionFit.of(values, Domain.interval(), 0, request);
        }
        if (function.domain() instanceof Domain.RootsOfUnity roots) {
            return RootsFit.of(function, roots.qubits(), target.shift(), request);
        }
        return FunctionFit.of(function, (Domain.Intervals) function.domain(), target.shift(), request);
    }

    /** A job's own polynomial is approximated only where the job asks: by a lower degree, or by naming a method. */
    private static boolean isTakenAsGiven(int degree, Request request) {
        return request.degree().isPresent() ? degree <= request.degree().getAsInt() : request.method() == null;
    }
}

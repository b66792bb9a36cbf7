package io.phaseline.approximation.internal.fit;

import io.phaseline.api.JobException;
import io.phaseline.api.kind.Domain;
import io.phaseline.api.kind.TargetFunction;
import io.phaseline.api.kind.TargetFunction.Chebyshev;
import io.phaseline.api.kind.TargetFunction.Laurent;

/** Sends each form of target to the code that finds its polynomial. */
public final class Approximator {
    private Approximator() {}

    public static Approximation approximate(Specification target, Request request) {
        TargetFunction function = target.function();
        if (function instanceof Laurent polynomial) {
            return GivenPolynomial.of(polynomial, target.operator() != null, request);
        }
        if (function instanceof Chebyshev series) {
            return GivenPolynomial.of(series, request);
        }
        if (function.domain() instanceof Domain.RootsOfUnity roots) {
            return RootsFit.of(function, roots.qubits(), request);
        }
        throw JobException.invalid("target.kind", "has no approximation");
    }
}

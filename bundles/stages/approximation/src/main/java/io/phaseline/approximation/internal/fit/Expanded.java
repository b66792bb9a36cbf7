package io.phaseline.approximation.internal.fit;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.kind.TargetFunction;

/** A function on [-1, 1] whose Chebyshev coefficients are known, more accurately than its values would give them. */
public interface Expanded extends TargetFunction {
    /** Returns the coefficients, as far as they matter to doubles. */
    ComplexVector expansion();

    /** Returns a bound on the distance between that series and the function. */
    double rounding();

    /** Returns a Chebyshev degree below which there is no approximation to speak of. */
    double leastReach();
}

package io.phaseline.approximation.internal.fit;

import io.phaseline.api.kind.TargetFunction;

/** A function that knows how to continue itself across its gaps, so that its series converges fast. */
public interface Extensible extends TargetFunction {
    /** Returns a function on the whole interval or circle that is within a relative accuracy of this one. */
    TargetFunction extension(double accuracy);

    /** Estimates the highest power that the extension needs for that accuracy. It falls as the accuracy loosens. */
    double reach(double accuracy);
}

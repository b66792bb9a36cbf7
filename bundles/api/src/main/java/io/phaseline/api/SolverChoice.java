package io.phaseline.api;

import org.jspecify.annotations.Nullable;

/** The solvers that a job names. Null leaves the choice to the stage. */
public record SolverChoice(
        @Nullable String completion, @Nullable String inverse) {
    public static final SolverChoice AUTOMATIC = new SolverChoice(null, null);
}

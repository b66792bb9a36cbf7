package io.phaseline.api;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/** What ran for a job so far: each stage's computing time, and the solver or method that it used. */
public record Trace(Map<Step, Double> timingsMs, Map<Step, SolverUse> solvers) {
    public static final Trace EMPTY = new Trace(Map.of(), Map.of());

    /** A solver that ran. */
    public record SolverUse(String name, String version) {
        /** The name that stands for the completion solver of a job that brought its own complement. */
        public static final String SUPPLIED = "supplied";
    }

    public Trace {
        timingsMs = Collections.unmodifiableMap(inStepOrder(timingsMs));
        solvers = Collections.unmodifiableMap(inStepOrder(solvers));
    }

    public Trace withTiming(Step step, double milliseconds) {
        Map<Step, Double> extended = inStepOrder(timingsMs);
        extended.put(step, milliseconds);
        return new Trace(extended, solvers);
    }

    public Trace withSolver(Step step, SolverUse solver) {
        Map<Step, SolverUse> extended = inStepOrder(solvers);
        extended.put(step, solver);
        return new Trace(timingsMs, extended);
    }

    private static <T> Map<Step, T> inStepOrder(Map<Step, T> entries) {
        Map<Step, T> copy = new EnumMap<>(Step.class);
        copy.putAll(entries);
        return copy;
    }
}

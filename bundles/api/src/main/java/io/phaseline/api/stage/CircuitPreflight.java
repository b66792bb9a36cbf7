package io.phaseline.api.stage;

import io.phaseline.api.Convention;
import io.phaseline.api.solver.Extension;

/** Lets the first stage refuse a circuit that the last one could not build, before the phases are paid for. */
public interface CircuitPreflight extends Extension {
    /** Throws a {@link io.phaseline.api.JobException} for an unreadable operator or a circuit past the gate limit. */
    void check(Plan.CircuitPlan circuit, Convention convention, int degree, int lowestPower);
}

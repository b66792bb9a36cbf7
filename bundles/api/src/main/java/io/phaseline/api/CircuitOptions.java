package io.phaseline.api;

/**
 * What a job says about its circuit.
 *
 * @param countsOnly leave the text out and report the gate counts alone, which no gate limit applies to
 */
public record CircuitOptions(CircuitFormat format, boolean countsOnly) {
    /** What a job that describes a matrix gets when it says nothing. */
    public static final CircuitOptions DEFAULT = new CircuitOptions(CircuitFormat.QASM3, false);
}

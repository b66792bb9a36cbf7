package com.example;

import io.phaseline.Phaseline;
import io.phaseline.api.ComplexVector;
import io.phaseline.api.Job;
import io.phaseline.api.Result;
import io.phaseline.api.Target;

/** Prints the phases and the circuit of a blur filter on four qubits. */
public final class Blur {
    private Blur() {}

    public static void main(String[] args) {
        ComplexVector taps = ComplexVector.of(0.25, 0.5, 0.25);
        Target blur = Target.of("convolution").with("taps", taps).with("offset", -1).with("qubits", 4);
        Result.Success result = new Phaseline().solve(Job.of(blur)).orThrow();
        System.out.println(result.phases());
        System.out.println(result.circuit().text());
    }
}

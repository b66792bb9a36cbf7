package io.phaseline.api.solver;

import io.phaseline.api.ComplexVector;

/**
 * The polynomial that phases are wanted for.
 *
 * @param b its coefficients from power 0 up; a real interval target of definite parity is real and symmetric
 * @param supNorm an upper estimate of its largest modulus on the unit circle, which exceeds 1 by rounding at most.
 *     Above 0.99 it is the true maximum up to rounding; below, it may be some percent too high
 * @param budget how far what the phases implement may be from b, anywhere on the circle
 */
public record PhaseProblem(ComplexVector b, double supNorm, double budget) {
    public int degree() {
        return b.size() - 1;
    }
}

package io.phaseline.nlft;

import io.phaseline.api.ComplexVector;

/**
 * Numbers indexed by consecutive integers, zero elsewhere: a sequence F_k, or the Laurent polynomial Σ c_k z^k.
 *
 * @param lowestPower the index of the first coefficient, of either sign
 */
public record Laurent(int lowestPower, ComplexVector coefficients) {
    /** Returns the index of the last coefficient. */
    public long highestPower() {
        return (long) lowestPower + coefficients.size() - 1;
    }
}

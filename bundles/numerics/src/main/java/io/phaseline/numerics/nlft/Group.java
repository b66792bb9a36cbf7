package io.phaseline.numerics.nlft;

/** The group of the factors [[1, F], [-s conj F, 1]] / √(1 + s |F|²). */
public enum Group {
    /** s = 1: quantum signal processing. */
    SU2(1),
    /** s = -1, with |F| below 1: Schur's algorithm. */
    SU11(-1);

    final double sign;

    Group(double sign) {
        this.sign = sign;
    }
}

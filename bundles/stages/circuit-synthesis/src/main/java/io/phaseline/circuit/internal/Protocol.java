package io.phaseline.circuit.internal;

import io.phaseline.api.ComplexVector;
import io.phaseline.circuit.internal.Gate.Kind;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The sequence F as rotations of one signal qubit.
 *
 * <p>Write F_k = tan(ψ_k) exp(iφ_k), with φ_k in [-π/2, π/2]. Then b(z) is i exp(i(φ_0 + φ_d)/2) times the amplitude
 * from |0⟩ to |1⟩ of rx(2ψ_d), C, rz(φ_d - φ_{d-1}), rx(2ψ_{d-1}), C, …, rx(2ψ_0) in time order, with C = diag(1, z).
 * The rz gates, the twists, commute with C and vanish for a real sequence.
 *
 * @param interval whether the target is z^-d b(z²), not z^lowestPower b(z)
 * @param sequence null before it is known, which gives the fewest gates that the degree allows
 */
record Protocol(
        int degree,
        int lowestPower,
        boolean interval,
        @Nullable ComplexVector sequence) {
    /** Returns ψ_k. */
    double tilt(int k) {
        if (sequence == null) {
            return 0;
        }
        double re = sequence.re(k);
        double im = sequence.im(k);
        return StrictMath.atan(im == 0 ? re : (re < 0 ? -1 : 1) * Math.sqrt(re * re + im * im));
    }

    /** Returns φ_k. */
    private double azimuth(int k) {
        if (sequence == null || sequence.im(k) == 0) {
            return 0;
        }
        // Adding 0.0 turns -0.0, which tilt takes as positive, into 0.0.
        return StrictMath.atan(sequence.im(k) / (sequence.re(k) + 0.0));
    }

    /** Returns the rx of the next term. */
    Block turn(int signal) {
        return new Block().slot(Kind.RX, signal);
    }

    /** Returns the twist between two terms plus a fixed angle, the same that {@link #angles} is given. */
    Block twist(int signal, double offset) {
        return isTwisted() ? new Block().slot(Kind.RZ, signal) : new Block().rz(offset, signal);
    }

    /** Returns the twist and the rx that follow a call of the operator. */
    Block step(int signal) {
        return twist(signal, 0).append(turn(signal));
    }

    /** Returns the gate and the phase that bring b to the block where the signal qubit is 0. */
    Block close(int signal) {
        return new Block().x(signal).shift(Phase.of(Math.PI / 2 + (azimuth(0) + azimuth(degree)) / 2));
    }

    private boolean isTwisted() {
        return sequence != null && !sequence.isReal();
    }

    /** Returns the angles of the turns and twists in time order. */
    DoubleSupplier angles(double offset) {
        return new DoubleSupplier() {
            private int term = degree;
            private boolean twistIsNext;
            private double azimuth = azimuth(degree);

            /** What rounding took from the earlier twists. It joins the next one, so that they do not drift. */
            private double carry;

            @Override
            public double getAsDouble() {
                if (!twistIsNext) {
                    twistIsNext = isTwisted();
                    return 2 * tilt(term--);
                }
                twistIsNext = false;
                double previous = azimuth;
                azimuth = azimuth(term);
                double pending = carry;
                carry = 0;
                return add(add(add(previous, -azimuth), offset), pending);
            }

            /** Knuth's two-sum. */
            private double add(double a, double b) {
                double sum = a + b;
                double part = sum - a;
                carry += (a - (sum - part)) + (b - part);
                return sum;
            }
        };
    }
}

package io.phaseline.circuit.internal;

import io.phaseline.circuit.internal.Gate.Kind;
import java.util.function.DoubleSupplier;

/**
 * The quantum singular value transformation by a real function f of definite parity.
 *
 * <p>On each pair of singular vectors, U and U† act as S = [[x, s], [s, -x]], and f(x) is the real part of i^d exp(-i
 * (ψ_0 + ψ_d)) ⟨0| S rz(2ψ_1 + π) S … rz(2ψ_{d-1} + π) S |0⟩. The signal qubit, in |+⟩, sets the sign of every angle,
 * which averages that number with its conjugate. No call is controlled.
 */
final class SingularValueCircuit {
    private SingularValueCircuit() {}

    static Program of(Protocol protocol, Layout layout, Block encoding) {
        int signal = layout.signal();
        int degree = protocol.degree();
        Conjunction zero = new Conjunction(layout.ancillaQubits(), 2, layout.firstWork());
        // One ancilla flips the signal qubit where it is 1. More flip it where all are 0, which negates the angles.
        int sign = layout.ancillas() == 1 ? 1 : -1;
        Block mark = (sign == 1 ? new Block() : layout.flipAncillas())
                .append(zero.ladder())
                .flip(zero.remaining(), signal);
        Block rotation = mark.around(new Block().slot(Kind.RZ, signal));
        return new Program(layout.systemQubits(), angles(protocol, sign))
                .then(new Block().h(signal).slot(Kind.RZ, signal))
                .repeat(encoding, Math.min(degree, 1))
                .alternate(Block.of(rotation, encoding.inverse()), Block.of(rotation, encoding), degree - 1)
                .then(new Block().h(signal))
                .finish(signal);
    }

    private static DoubleSupplier angles(Protocol protocol, int sign) {
        int degree = protocol.degree();
        return new DoubleSupplier() {
            private int term = degree;

            @Override
            public double getAsDouble() {
                int k = term--;
                if (k < degree) {
                    return 2 * protocol.tilt(k) + Math.PI;
                }
                // At degree 0, f is the real part of i exp(-iψ_0).
                double ends = protocol.tilt(0) + (degree == 0 ? 0 : protocol.tilt(degree));
                return sign * (2 * ends - Math.max(degree, 1) % 4 * Math.PI);
            }
        };
    }
}

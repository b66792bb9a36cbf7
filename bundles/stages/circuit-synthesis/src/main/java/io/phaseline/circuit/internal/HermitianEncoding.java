package io.phaseline.circuit.internal;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.circuit.qasm.QasmCircuit;
import io.phaseline.circuit.qasm.Simulator;
import java.util.Random;

/**
 * Fits a user's block encoding U of a Hermitian matrix A into the walk, although U itself need not be Hermitian.
 *
 * <p>One more ancilla does it. With PREPARE a Hadamard gate on that qubit and then U under its control, and SELECT an X
 * on it, the block is (A + A†) / 2.
 */
final class HermitianEncoding {
    /** The check may update this many amplitudes, which takes a fraction of a second. */
    private static final double MOST_WORK = 1 << 26;

    private static final int MOST_CHECKED_QUBITS = 20;

    /** Above the rounding of the angles that toolkits export and of the simulation. */
    private static final double LARGEST_DEFECT = 1e-9;

    private HermitianEncoding() {}

    static Program walk(Protocol protocol, Layout given, QasmCircuit encoding) {
        if (encoding.qubits() <= MOST_CHECKED_QUBITS && Simulator.cost(encoding) <= MOST_WORK) {
            requireHermitian(encoding, given.systemQubits());
        }
        Layout layout = new Layout(given.systemQubits(), given.ancillas() + 1);
        int extra = layout.signal() - 1;
        Block prepare = new Block().h(extra).append(Lowering.controlled(encoding, extra, layout.firstWork()));
        return WalkCircuit.of(protocol, layout, prepare, new Block().cx(layout.signal(), extra));
    }

    /** Compares A v with A† v for a fixed random v. */
    private static void requireHermitian(QasmCircuit encoding, int systemQubits) {
        int size = 1 << systemQubits;
        ComplexVector probe =
                ComplexVector.of(new Random(0).doubles(size, -1, 1).toArray());
        ComplexVector forward = Simulator.applyBlock(encoding, probe);
        ComplexVector backward = Simulator.applyBlock(encoding.inverse(), probe);
        for (int k = 0; k < size; k++) {
            if (Math.hypot(forward.re(k) - backward.re(k), forward.im(k) - backward.im(k)) > LARGEST_DEFECT) {
                throw JobException.invalid(
                        Synthesis.ENCODING_FIELD,
                        "the encoded matrix is not Hermitian, as a convention for the circle needs; check the number"
                                + " of ancillas and the global phase, or transform its singular values with a real"
                                + " target of definite parity in the convention wx or qsvt");
            }
        }
    }
}

package io.phaseline.circuit.internal;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.numerics.nlft.ForwardTransform;

/**
 * A function of cos θ applied to a Hermitian matrix, through its walk operator W = R U.
 *
 * <p>U = PREPARE† SELECT PREPARE is its own inverse, and R reflects about the ancillas' |0⟩, so W† = U R. The calls are
 * W† where the signal qubit is 0 and W where it is 1, in turn. That gives the negative powers for nothing, and it puts
 * each U next to a U and each R next to an R: PREPARE cancels between the two U, and the two R share their Toffoli
 * gates. The first and the last R meet |0⟩ and are left out.
 */
final class WalkCircuit {
    /** Allows for the rounding of the transform that recovers b. */
    private static final double ROUNDING = 1e-12;

    private WalkCircuit() {}

    /** Returns the circuit; {@code select} is controlled by the signal qubit. */
    static Program of(Protocol protocol, Layout layout, Block prepare, Block select) {
        if (protocol.degree() + 2L * protocol.lowestPower() != 0) {
            throw notEven();
        }
        int signal = layout.signal();
        Block reflections = protocol.step(signal).x(signal);
        if (layout.ancillas() > 0) {
            // R is Z on a qubit that is 1 unless all ancillas are 0.
            Conjunction zero = new Conjunction(layout.ancillaQubits(), 1, layout.firstWork());
            int flag = zero.remaining()[0];
            Block mark = Block.of(prepare.inverse(), layout.flipAncillas(), zero.ladder());
            reflections = Peephole.simplify(mark.x(flag)).cz(flag, signal).around(reflections);
        }
        Block selects = Block.of(select, new Block().x(signal), protocol.step(signal), select);
        Program program = new Program(layout.systemQubits(), protocol.angles(0)).then(protocol.turn(signal));
        if (protocol.degree() > 0) {
            program.then(Block.of(prepare).x(signal))
                    .alternate(selects, reflections, protocol.degree() - 1)
                    .then(Block.of(prepare.inverse(), protocol.step(signal)));
        }
        return program.then(protocol.close(signal)).finish(signal);
    }

    /** Refuses a polynomial that is further than its error from a function of cos θ: the block would be its even part. */
    static void requireEven(ComplexVector sequence, double error) {
        ComplexVector b = ForwardTransform.of(sequence).b();
        for (int low = 0, high = b.size() - 1; low < high; low++, high--) {
            if (Math.hypot(b.re(low) - b.re(high), b.im(low) - b.im(high)) > 2 * error + ROUNDING) {
                throw notEven();
            }
        }
    }

    private static JobException notEven() {
        return JobException.invalid(
                "operator",
                "a block encoding needs a target that is a function of x = cos θ, with the same coefficient at z^k and"
                        + " z^-k; give a target on the interval, or a unitary as the operator");
    }
}

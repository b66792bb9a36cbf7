package io.phaseline.circuit.internal;

import io.phaseline.api.JobException;
import io.phaseline.api.ProblemCode;
import io.phaseline.circuit.internal.Gate.Kind;
import java.util.ArrayList;
import java.util.List;

/** A growing list of gates in time order, and the global phase that they leave out. */
final class Block {
    /** Bounds the memory of one call of an operator, which is built even where only counts are wanted. */
    static final int MAX_GATES = 4_000_000;

    private final List<Gate> gates = new ArrayList<>();
    private Phase phase = Phase.ZERO;

    static Block of(Block... parts) {
        Block joined = new Block();
        for (Block part : parts) {
            joined.append(part);
        }
        return joined;
    }

    List<Gate> gates() {
        return gates;
    }

    Phase phase() {
        return phase;
    }

    Block h(int qubit) {
        return gate(Kind.H, qubit, 0);
    }

    Block x(int qubit) {
        return gate(Kind.X, qubit, 0);
    }

    Block cx(int control, int target) {
        return gate(Kind.CX, control, target);
    }

    Block cz(int control, int target) {
        return gate(Kind.CZ, control, target);
    }

    /** Flips the target where up to two controls are all 1. */
    Block flip(int[] controls, int target) {
        return switch (controls.length) {
            case 0 -> x(target);
            case 1 -> cx(controls[0], target);
            case 2 -> ccx(controls[0], controls[1], target);
            default -> throw new IllegalArgumentException(controls.length + " controls");
        };
    }

    /** Applies X, Y or Z to the target where up to two controls are all 1. */
    Block pauli(char letter, int[] controls, int target) {
        if (letter == 'Z' && controls.length < 2) {
            return controls.length == 0 ? p(Math.PI, target) : cz(controls[0], target);
        }
        return append(toX(letter, target).around(new Block().flip(controls, target)));
    }

    /** Returns the gates after which X does what the letter's matrix did before. */
    static Block toX(char letter, int qubit) {
        return letter == 'Z' ? new Block().h(qubit) : new Block().rz(letter == 'Y' ? -Math.PI / 2 : 0, qubit);
    }

    Block ccx(int first, int second, int target) {
        return add(new Gate(Kind.CCX, first, second, target, 0));
    }

    Block rx(double angle, int qubit) {
        return rotation(Kind.RX, angle, qubit);
    }

    Block ry(double angle, int qubit) {
        return rotation(Kind.RY, angle, qubit);
    }

    Block rz(double angle, int qubit) {
        return rotation(Kind.RZ, angle, qubit);
    }

    /** Applies diag(1, exp(i angle)). */
    Block p(double angle, int qubit) {
        return rz(angle, qubit).shift(Phase.of(angle / 2));
    }

    /** Adds a rotation whose angle comes from the sequence. */
    Block slot(Kind kind, int qubit) {
        return rotation(kind, Double.NaN, qubit);
    }

    Block gate(Kind kind, int first, int second) {
        return add(new Gate(kind, first, second, 0, 0));
    }

    /** Multiplies by a global phase. */
    Block shift(Phase by) {
        phase = phase.plus(by);
        return this;
    }

    Block append(Block other) {
        gates.addAll(other.gates);
        return shift(other.phase);
    }

    Block inverse() {
        Block inverse = new Block().shift(phase.times(-1));
        for (int k = gates.size() - 1; k >= 0; k--) {
            inverse.gates.add(gates.get(k).inverse());
        }
        return inverse;
    }

    /** Returns this block, then the middle, then this block's inverse. */
    Block around(Block middle) {
        return of(this, middle, inverse());
    }

    Block add(Gate gate) {
        if (gates.size() >= MAX_GATES) {
            throw new JobException(
                    ProblemCode.LIMIT_EXCEEDED,
                    "circuit: one call of the operator takes more than the limit of " + MAX_GATES
                            + " gates; give a smaller operator, or set circuit.format to none");
        }
        gates.add(gate);
        return this;
    }

    private Block rotation(Kind kind, double angle, int qubit) {
        return angle == 0 ? this : add(new Gate(kind, qubit, 0, 0, angle));
    }
}

package io.phaseline.circuit.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Cancels neighbouring inverse gates and joins neighbouring rotations about one axis, in a block without slots. */
final class Peephole {
    /** A longer sum would hold fewer of its terms' digits. */
    private static final double LARGEST_JOINED = 2 * Math.PI;

    private final List<@Nullable Gate> kept = new ArrayList<>();
    private final Map<Integer, Deque<Integer>> keptOnQubit = new HashMap<>();

    private Peephole() {}

    static Block simplify(Block block) {
        Peephole pass = new Peephole();
        for (Gate gate : block.gates()) {
            pass.add(gate);
        }
        Block result = new Block().shift(block.phase());
        for (Gate gate : pass.kept) {
            if (gate != null) {
                result.add(gate);
            }
        }
        return result;
    }

    private void add(Gate gate) {
        int last = lastOnAllOperands(gate);
        Gate previous = last < 0 ? null : kept.get(last);
        if (gate.inverse().equals(previous)) {
            kept.set(last, null);
            for (int k = 0; k < gate.kind().arity; k++) {
                on(gate.operand(k)).pop();
            }
        } else if (previous != null
                && previous.kind() == gate.kind()
                && gate.kind().hasAngle()
                && Math.abs(previous.angle() + gate.angle()) <= LARGEST_JOINED) {
            kept.set(last, new Gate(gate.kind(), gate.first(), 0, 0, previous.angle() + gate.angle()));
        } else {
            for (int k = 0; k < gate.kind().arity; k++) {
                on(gate.operand(k)).push(kept.size());
            }
            kept.add(gate);
        }
    }

    /** Returns the position of the gate that came last on every operand, or -1. */
    private int lastOnAllOperands(Gate gate) {
        Integer last = on(gate.first()).peek();
        for (int k = 1; last != null && k < gate.kind().arity; k++) {
            last = last.equals(on(gate.operand(k)).peek()) ? last : null;
        }
        return last == null ? -1 : last;
    }

    private Deque<Integer> on(int qubit) {
        return keptOnQubit.computeIfAbsent(qubit, unused -> new ArrayDeque<>());
    }
}

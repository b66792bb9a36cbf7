package io.phaseline.circuit.internal;

import io.phaseline.circuit.internal.Gate.Kind;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** A whole circuit as a few repeated blocks, so that its size is known without writing it out. */
final class Program {
    /** A block and how often it is applied in a row. */
    record Run(List<Gate> gates, long times) {}

    private final List<Run> runs = new ArrayList<>();
    private final int systemQubits;
    private final DoubleSupplier angles;
    private Phase phase = Phase.ZERO;
    private int qubits;

    /** Starts an empty circuit whose slots take the angles in time order. */
    Program(int systemQubits, DoubleSupplier angles) {
        this.systemQubits = systemQubits;
        this.angles = angles;
    }

    Program then(Block block) {
        return repeat(block, 1);
    }

    Program repeat(Block block, long times) {
        if (times > 0) {
            runs.add(new Run(block.gates(), times));
            phase = phase.plus(block.phase().times(times));
            for (Gate gate : block.gates()) {
                qubits = Math.max(qubits, 1 + Math.max(gate.first(), Math.max(gate.second(), gate.third())));
            }
        }
        return this;
    }

    /** Applies two blocks in turn, {@code times} blocks in all. */
    Program alternate(Block first, Block second, long times) {
        return repeat(Block.of(first, second), times / 2).repeat(first, times % 2);
    }

    /** Ends the circuit with its global phase γ, as rz(-2γ) p(2γ) on a qubit. */
    Program finish(int qubit) {
        double gamma = phase.reduced();
        return then(new Block()
                .add(new Gate(Kind.RZ, qubit, 0, 0, -2 * gamma))
                .add(new Gate(Kind.P, qubit, 0, 0, 2 * gamma)));
    }

    List<Run> runs() {
        return runs;
    }

    int qubits() {
        return qubits;
    }

    int systemQubits() {
        return systemQubits;
    }

    /** Returns the angles of the slots, which can be read once. */
    DoubleSupplier angles() {
        return angles;
    }

    long size() {
        long size = 0;
        for (Run run : runs) {
            size += run.gates().size() * run.times();
        }
        return size;
    }

    Map<Kind, Long> counts() {
        Map<Kind, Long> counts = new EnumMap<>(Kind.class);
        for (Run run : runs) {
            for (Gate gate : run.gates()) {
                counts.put(gate.kind(), counts.getOrDefault(gate.kind(), 0L) + run.times());
            }
        }
        return counts;
    }
}

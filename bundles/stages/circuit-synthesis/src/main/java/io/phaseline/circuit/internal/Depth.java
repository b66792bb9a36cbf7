package io.phaseline.circuit.internal;

import io.phaseline.api.JobException;
import java.util.List;

/**
 * The length of the longest chain of gates that share qubits.
 *
 * <p>Each qubit has a level, the depth of its last gate. Under a repeated block the levels soon rise periodically.
 * Brent's method finds the period, and the remaining repetitions are added without being walked.
 */
final class Depth {
    private Depth() {}

    static long of(Program program) {
        long[] levels = new long[program.qubits()];
        for (Program.Run run : program.runs()) {
            advance(levels, run);
        }
        long depth = 0;
        for (long level : levels) {
            depth = Math.max(depth, level);
        }
        return depth;
    }

    private static void advance(long[] levels, Program.Run run) {
        long[] saved = levels.clone();
        long savedAt = 0;
        for (long done = 1; done <= run.times(); done++) {
            JobException.throwIfInterrupted();
            apply(levels, run.gates());
            long period = done - savedAt;
            long periodsLeft = (run.times() - done) / period;
            if (periodsLeft > 0 && risesEvenly(levels, saved, run.gates())) {
                for (int qubit = 0; qubit < levels.length; qubit++) {
                    levels[qubit] += periodsLeft * (levels[qubit] - saved[qubit]);
                }
                done += periodsLeft * period;
            }
            if (done >= 2 * savedAt) {
                saved = levels.clone();
                savedAt = done;
            }
        }
    }

    private static void apply(long[] levels, List<Gate> gates) {
        for (Gate gate : gates) {
            long level = 0;
            for (int k = 0; k < gate.kind().arity; k++) {
                level = Math.max(level, levels[gate.operand(k)]);
            }
            for (int k = 0; k < gate.kind().arity; k++) {
                levels[gate.operand(k)] = level + 1;
            }
        }
    }

    /** If the operands of every gate rose by the same amount, the next period repeats the last one exactly. */
    private static boolean risesEvenly(long[] levels, long[] before, List<Gate> gates) {
        for (Gate gate : gates) {
            for (int k = 1; k < gate.kind().arity; k++) {
                if (levels[gate.operand(k)] - before[gate.operand(k)] != levels[gate.first()] - before[gate.first()]) {
                    return false;
                }
            }
        }
        return true;
    }
}

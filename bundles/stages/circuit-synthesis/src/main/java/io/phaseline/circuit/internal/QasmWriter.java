package io.phaseline.circuit.internal;

import io.phaseline.api.CircuitFormat;
import io.phaseline.api.JobException;
import io.phaseline.circuit.internal.Gate.Kind;
import java.util.ArrayList;
import java.util.List;

/** Writes a program as OpenQASM. A repeated block is printed once and then copied, with new angles in its slots. */
final class QasmWriter {
    /** A block's text, and the offsets at which angles go in. */
    private record Pattern(TextBuffer text, List<Integer> slots, long times) {}

    private final CircuitFormat format;
    private final String[] operands;

    private QasmWriter(CircuitFormat format, int qubits) {
        this.format = format;
        operands = new String[qubits];
        for (int qubit = 0; qubit < qubits; qubit++) {
            operands[qubit] = "q[" + qubit + "]";
        }
    }

    static String name(Kind kind, CircuitFormat format) {
        return kind == Kind.P && format == CircuitFormat.QASM2 ? "u1" : kind.id();
    }

    static String write(Program program, CircuitFormat format) {
        return new QasmWriter(format, program.qubits()).text(program);
    }

    private String text(Program program) {
        String header = header(program);
        List<Pattern> patterns = new ArrayList<>();
        long capacity = header.length();
        for (Program.Run run : program.runs()) {
            Pattern pattern = pattern(run);
            patterns.add(pattern);
            capacity += run.times()
                    * (pattern.text().length() + (long) pattern.slots().size() * TextBuffer.USUAL_ANGLE_LENGTH);
        }
        TextBuffer out = new TextBuffer(Math.toIntExact(capacity)).append(header);
        for (Pattern pattern : patterns) {
            for (long done = 0; done < pattern.times() && pattern.text().length() > 0; done++) {
                JobException.throwIfInterrupted();
                int from = 0;
                for (int slot : pattern.slots()) {
                    out.append(pattern.text(), from, slot);
                    out.appendAngle(program.angles().getAsDouble());
                    from = slot;
                }
                out.append(pattern.text(), from, pattern.text().length());
            }
        }
        return out.toString();
    }

    private String header(Program program) {
        String declarations = Template.declarations(program.counts().keySet(), format);
        return format == CircuitFormat.QASM2
                ? "OPENQASM 2.0;\ninclude \"qelib1.inc\";\n" + declarations + "qreg q[" + program.qubits() + "];\n"
                : "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n" + declarations + "qubit[" + program.qubits() + "] q;\n";
    }

    private Pattern pattern(Program.Run run) {
        TextBuffer text = new TextBuffer(run.gates().size() * TextBuffer.USUAL_ANGLE_LENGTH);
        List<Integer> slots = new ArrayList<>();
        for (Gate gate : run.gates()) {
            text.append(name(gate.kind(), format));
            if (gate.kind().hasAngle()) {
                text.append("(");
                if (gate.isSlot()) {
                    slots.add(text.length());
                } else {
                    text.appendAngle(gate.angle());
                }
                text.append(")");
            }
            for (int k = 0; k < gate.kind().arity; k++) {
                text.append(k == 0 ? " " : ", ").append(operands[gate.operand(k)]);
            }
            text.append(";\n");
        }
        return new Pattern(text, slots, run.times());
    }
}

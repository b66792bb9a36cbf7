package io.phaseline.circuit.internal;

import io.phaseline.api.CircuitFormat;
import io.phaseline.circuit.internal.Gate.Kind;
import java.util.Set;

/** A circuit around opaque gates, which stand for a block encoding on the interval and for a unitary elsewhere. */
final class Template {
    private Template() {}

    static Program of(Protocol protocol) {
        if (protocol.interval()) {
            return SingularValueCircuit.of(protocol, new Layout(1, 1), new Block().gate(Kind.BLOCK, 0, 1));
        }
        Layout layout = new Layout(1, 0);
        Block controlled = new Block().gate(Kind.C_SIGNAL, layout.signal(), 0);
        return UnitaryCircuit.of(protocol, layout, new Block().gate(Kind.SIGNAL, 0, 0), controlled);
    }

    /** Returns a commented declaration for each opaque gate among the kinds. OpenQASM 3 has no opaque gates. */
    static String declarations(Set<Kind> kinds, CircuitFormat format) {
        StringBuilder text = new StringBuilder();
        for (Kind kind : kinds) {
            String signature = switch (kind) {
                case SIGNAL, SIGNAL_DG -> " sys";
                case C_SIGNAL, C_SIGNAL_DG -> " ctl, sys";
                case BLOCK, BLOCK_DG -> " sys, anc";
                default -> "";
            };
            if (!signature.isEmpty()) {
                text.append("// Define this as ").append(meaning(kind)).append(", global phase included.\n");
                text.append(format == CircuitFormat.QASM2 ? "opaque " : "gate ").append(kind.id());
                text.append(signature).append(format == CircuitFormat.QASM2 ? ";\n" : " { }\n");
            }
        }
        return text.toString();
    }

    private static String meaning(Kind kind) {
        return switch (kind) {
            case SIGNAL -> "your unitary";
            case C_SIGNAL -> "your unitary where ctl is 1";
            case BLOCK -> "your block encoding, whose block is where anc is 0";
            default -> "the inverse of " + meaning(kind.inverse());
        };
    }
}

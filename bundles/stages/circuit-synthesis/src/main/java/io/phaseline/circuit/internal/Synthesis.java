package io.phaseline.circuit.internal;

import io.phaseline.api.JobException;
import io.phaseline.api.Operator;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.stage.Plan;
import io.phaseline.circuit.qasm.QasmCircuit;

/** Picks the circuit for an operator and holds it to the limits. */
final class Synthesis {
    /** The most gates that are written out: about 250 MB of text. */
    static final long MAX_GATES = 10_000_000;

    static final String ENCODING_FIELD = "operator.blockEncoding";

    private Synthesis() {}

    static Program of(Plan.CircuitPlan plan, Protocol protocol) {
        Program program = build(plan.operator(), protocol);
        if (!plan.options().countsOnly() && program.size() > MAX_GATES) {
            throw new JobException(
                    ProblemCode.LIMIT_EXCEEDED,
                    "circuit: it would have " + (protocol.sequence() == null ? "at least " : "") + program.size()
                            + " gates on " + program.qubits() + " qubits, past the limit of " + MAX_GATES
                            + "; set circuit.countsOnly for the gate counts alone, or circuit.format to none");
        }
        return program;
    }

    /** Tells whether the circuit goes through a walk operator. */
    static boolean isWalk(Operator operator, Protocol protocol) {
        return !protocol.interval()
                && (operator instanceof Operator.PauliSum || operator instanceof Operator.BlockEncoding);
    }

    static int requireQubits(String field, int qubits) {
        if (qubits < 1 || qubits > QasmCircuit.MAX_QUBITS) {
            throw JobException.invalid(
                    field, "a circuit needs 1 to " + QasmCircuit.MAX_QUBITS + " system qubits, not " + qubits);
        }
        return qubits;
    }

    private static Program build(Operator operator, Protocol protocol) {
        if (operator instanceof Operator.RootsOfUnity roots) {
            int qubits = requireQubits("target.qubits", roots.qubits());
            String basis = roots.basis();
            return DiagonalCircuit.inBasis(protocol, qubits, basis == null ? new Block() : basis(basis, qubits));
        }
        if (operator instanceof Operator.CyclicShift shift) {
            return DiagonalCircuit.ofShift(protocol, requireQubits("target.qubits", shift.qubits()));
        }
        if (operator instanceof Operator.PauliSum sum) {
            return around(new PauliEncoding(sum.terms()), protocol);
        }
        if (operator instanceof Operator.Unitary unitary) {
            QasmCircuit circuit = QasmCircuit.read("operator.unitary", unitary.qasm());
            Layout layout = new Layout(circuit.qubits(), 0);
            Block controlled = Lowering.controlled(circuit, layout.signal(), layout.firstWork());
            return UnitaryCircuit.of(protocol, layout, Lowering.plain(circuit, layout.firstWork()), controlled);
        }
        if (operator instanceof Operator.BlockEncoding encoding) {
            return around(QasmCircuit.read(ENCODING_FIELD, encoding.qasm()), encoding.ancillas(), protocol);
        }
        return Template.of(protocol);
    }

    private static Block basis(String qasm, int qubits) {
        QasmCircuit basis = QasmCircuit.read("target.basis", qasm);
        if (basis.qubits() != qubits) {
            throw JobException.invalid(
                    "target.basis", "acts on " + basis.qubits() + " qubits, but the diagonal on " + qubits);
        }
        return Lowering.plain(basis, new Layout(qubits, 0).firstWork());
    }

    private static Program around(PauliEncoding encoding, Protocol protocol) {
        Layout layout = encoding.layout();
        return protocol.interval()
                ? SingularValueCircuit.of(protocol, layout, encoding.prepare().around(encoding.select()))
                : WalkCircuit.of(protocol, layout, encoding.prepare(), encoding.select(layout.signal()));
    }

    private static Program around(QasmCircuit encoding, int ancillas, Protocol protocol) {
        if (ancillas < 0 || ancillas >= encoding.qubits()) {
            throw JobException.invalid(
                    "operator.ancillas",
                    "must be from 0 to " + (encoding.qubits() - 1) + " for a circuit on " + encoding.qubits()
                            + " qubits, not " + ancillas);
        }
        Layout layout = new Layout(encoding.qubits() - ancillas, ancillas);
        return protocol.interval()
                ? SingularValueCircuit.of(protocol, layout, Lowering.plain(encoding, layout.firstWork()))
                : HermitianEncoding.walk(protocol, layout, encoding);
    }
}

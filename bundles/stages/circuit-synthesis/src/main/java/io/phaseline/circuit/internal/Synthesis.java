package io.phaseline.circuit.internal;

import io.phaseline.api.JobException;
import io.phaseline.api.Operator;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.stage.Plan;

/** Picks the circuit for an operator and holds it to the limits. */
final class Synthesis {
    /** The most gates that are written out: about 250 MB of text. */
    static final long MAX_GATES = 10_000_000;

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

    private static Program build(Operator operator, Protocol protocol) {
        if (operator instanceof Operator.RootsOfUnity roots && roots.basis() == null) {
            return DiagonalCircuit.inBasis(protocol, roots.qubits(), new Block());
        }
        if (operator instanceof Operator.CyclicShift shift) {
            return DiagonalCircuit.ofShift(protocol, shift.qubits());
        }
        throw JobException.invalid("operator", "has no circuit");
    }
}

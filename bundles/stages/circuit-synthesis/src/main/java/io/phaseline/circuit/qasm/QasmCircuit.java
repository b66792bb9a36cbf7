package io.phaseline.circuit.qasm;

import java.util.ArrayList;
import java.util.List;

/** A unitary as operations in time order. Qubits are numbered from 0 in the order of their declaration. */
public record QasmCircuit(int qubits, List<Operation> operations) {
    /** The most qubits of any operator. */
    public static final int MAX_QUBITS = 512;

    public QasmCircuit {
        operations = List.copyOf(operations);
    }

    /**
     * Reads OpenQASM 2 or 3.
     *
     * @param field where the text came from, which starts each refusal
     * @throws io.phaseline.api.JobException naming the line and the cause
     */
    public static QasmCircuit read(String field, String text) {
        return new Parser(new Lexer(field, text), StandardGates.ALL).circuit();
    }

    public QasmCircuit inverse() {
        List<Operation> inverse = new ArrayList<>(operations.size());
        for (int k = operations.size() - 1; k >= 0; k--) {
            inverse.add(operations.get(k).inverse());
        }
        return new QasmCircuit(qubits, inverse);
    }
}

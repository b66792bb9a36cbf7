package io.phaseline.circuit.internal;

import java.util.stream.IntStream;

/** The order of the qubits: the system, the ancillas that select the block, the signal qubit, then work qubits. */
record Layout(int systemQubits, int ancillas) {
    int signal() {
        return systemQubits + ancillas;
    }

    int firstWork() {
        return signal() + 1;
    }

    int[] ancillaQubits() {
        return IntStream.range(systemQubits, signal()).toArray();
    }

    Block flipAncillas() {
        Block block = new Block();
        for (int qubit : ancillaQubits()) {
            block.x(qubit);
        }
        return block;
    }
}

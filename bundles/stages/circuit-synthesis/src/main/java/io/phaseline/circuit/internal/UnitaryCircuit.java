package io.phaseline.circuit.internal;

/**
 * A Laurent polynomial of a unitary U.
 *
 * <p>A call diag(U†, 1) is diag(1, U) times U†, so negative powers down to -d cost no further call. A target on the
 * interval has the signal diag(U†, U), which is one call of each.
 */
final class UnitaryCircuit {
    private UnitaryCircuit() {}

    static Program of(Protocol protocol, Layout layout, Block plain, Block controlled) {
        int signal = layout.signal();
        Block backward = new Block().x(signal).around(controlled.inverse());
        Program program = new Program(layout.systemQubits(), protocol.angles(0)).then(protocol.turn(signal));
        if (protocol.interval()) {
            program.repeat(Block.of(controlled, backward, protocol.step(signal)), protocol.degree());
        } else {
            long backwardCalls = Math.max(0, Math.min(protocol.degree(), -(long) protocol.lowestPower()));
            long power = protocol.lowestPower() + backwardCalls;
            program.repeat(Block.of(backward, protocol.step(signal)), backwardCalls)
                    .repeat(Block.of(controlled, protocol.step(signal)), protocol.degree() - backwardCalls)
                    .repeat(power < 0 ? plain.inverse() : plain, Math.abs(power));
        }
        return program.then(protocol.close(signal)).finish(signal);
    }
}

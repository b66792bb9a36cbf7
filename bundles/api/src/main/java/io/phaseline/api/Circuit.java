package io.phaseline.api;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A circuit on one register: the system first, then the ancillas.
 *
 * @param gates how often each gate is used
 * @param text the OpenQASM program, or null where only the counts were asked for
 */
public record Circuit(
        CircuitFormat format,
        int qubits,
        int systemQubits,
        Map<String, Long> gates,
        long depth,
        @Nullable String text) {
    public Circuit {
        gates = Collections.unmodifiableMap(new TreeMap<>(gates));
    }
}

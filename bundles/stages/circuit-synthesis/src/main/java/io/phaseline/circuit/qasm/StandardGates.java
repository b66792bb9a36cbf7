package io.phaseline.circuit.qasm;

import io.phaseline.circuit.qasm.Definition.Primitive;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The gates of qelib1.inc and stdgates.inc, with the matrices that Qiskit gives them, global phase included. */
final class StandardGates {
    private static final String DEFINITIONS = """
            gate id a { }
            gate u0(t) a { }
            gate U(t, f, l) a { u(t, f, l) a; }
            gate u3(t, f, l) a { u(t, f, l) a; }
            gate u2(f, l) a { u(pi/2, f, l) a; }
            gate u1(l) a { p(l) a; }
            gate phase(l) a { p(l) a; }
            gate s a { p(pi/2) a; }
            gate sdg a { inv @ s a; }
            gate t a { p(pi/4) a; }
            gate tdg a { inv @ t a; }
            gate sx a { gphase(pi/4); rx(pi/2) a; }
            gate sxdg a { inv @ sx a; }
            gate cx c, a { ctrl @ x c, a; }
            gate CX c, a { ctrl @ x c, a; }
            gate cy c, a { ctrl @ y c, a; }
            gate cz c, a { ctrl @ z c, a; }
            gate ch c, a { ctrl @ h c, a; }
            gate csx c, a { ctrl @ sx c, a; }
            gate crx(t) c, a { ctrl @ rx(t) c, a; }
            gate cry(t) c, a { ctrl @ ry(t) c, a; }
            gate crz(t) c, a { ctrl @ rz(t) c, a; }
            gate cp(l) c, a { ctrl @ p(l) c, a; }
            gate cu1(l) c, a { ctrl @ p(l) c, a; }
            gate cphase(l) c, a { ctrl @ p(l) c, a; }
            gate cu3(t, f, l) c, a { ctrl @ u(t, f, l) c, a; }
            gate cu(t, f, l, g) c, a { p(g) c; ctrl @ u(t, f, l) c, a; }
            gate swap a, b { cx b, a; cx a, b; cx b, a; }
            gate rzz(t) a, b { cx a, b; rz(t) b; cx a, b; }
            gate rxx(t) a, b { cx a, b; rx(t) a; cx a, b; }
            gate ccx c, d, a { ctrl(2) @ x c, d, a; }
            gate cswap c, a, b { cx b, a; ccx c, a, b; cx b, a; }
            gate c3x c, d, e, a { ctrl(3) @ x c, d, e, a; }
            gate c3sqrtx c, d, e, a { ctrl(3) @ sx c, d, e, a; }
            gate c4x c, d, e, f, a { ctrl(4) @ x c, d, e, f, a; }
            gate rccx c, d, a { cz c, a; ctrl(2) @ rx(-pi) c, d, a; }
            gate rc3x c, d, e, a { ctrl(2) @ rz(-pi) c, d, a; ctrl(3) @ rx(-pi) c, d, e, a; }
            """;

    static final Map<String, Definition> ALL = load();

    private StandardGates() {}

    private static Map<String, Definition> load() {
        Map<String, Definition> gates = new HashMap<>();
        for (Primitive primitive : Primitive.values()) {
            gates.put(primitive.name().toLowerCase(Locale.ROOT), primitive);
        }
        gates.putAll(new Parser(new Lexer("standard gates", DEFINITIONS), gates).definitions());
        return Map.copyOf(gates);
    }
}

/** Reads and simulates OpenQASM, for the circuit stage and the command line. */
@Export(
        attribute = {"phaseline=internal", "mandatory:=phaseline"},
        substitution = Export.Substitution.NOIMPORT)
@Version("1.0.0")
package io.phaseline.circuit.qasm;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

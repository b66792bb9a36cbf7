/** Polynomials on the unit circle. Coefficients run from power 0 up, and angles are in radians. */
@Export(attribute = {"phaseline=internal", "mandatory:=phaseline"})
@Version("1.0.0")
package io.phaseline.numerics;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

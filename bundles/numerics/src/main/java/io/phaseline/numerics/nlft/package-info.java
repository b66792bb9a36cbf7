/** The nonlinear Fourier transform and its inverse, in O(n log² n). */
@Export(attribute = {"phaseline=internal", "mandatory:=phaseline"})
@Version("1.0.0")
package io.phaseline.numerics.nlft;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** The inner loops, each behind an interface with a portable and a Vector API implementation. */
@Export(attribute = {"phaseline=internal", "mandatory:=phaseline"})
@Version("1.0.0")
package io.phaseline.numerics.kernel;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** Plots of a result. Shared by the gateway and the command line, and no public API. */
@Export(attribute = {"phaseline=internal", "mandatory:=phaseline"})
@Version("1.0.0")
package io.phaseline.plots;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** What the command line and the shell ask of a container. */
@Export(attribute = {"phaseline=internal", "mandatory:=phaseline"})
@Version("1.0.0")
package io.phaseline.control;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** Submits and follows jobs on Kafka. Shared by Phaseline's own bundles and command line, and no public API. */
@Export(attribute = {"phaseline=internal", "mandatory:=phaseline"})
@Version("1.0.0")
package io.phaseline.kafka;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/**
 * The JSON forms of jobs, results and work between stages. Every reader refuses bad input with a {@link
 * io.phaseline.api.JobException} that names the field and the cause. Streams are left open.
 */
@Export(attribute = {"phaseline=internal", "mandatory:=phaseline"})
@Version("1.0.0")
package io.phaseline.codec;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

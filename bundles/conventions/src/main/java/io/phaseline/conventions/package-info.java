/**
 * Phases in every convention: how they are written, and what they implement. docs/conventions.md gives the products.
 *
 * <p>Throughout, A(t, χ) = [[cos t, e^(iχ) sin t], [-e^(-iχ) sin t, cos t]] and D = diag(z, 1). A polynomial is held as
 * in a {@link io.phaseline.api.stage.Plan}: for a convention on the interval it is the real symmetric b for which
 * w^(-d/2) b(w) at w = exp(2i arccos x) is the function.
 */
@Export(attribute = {"phaseline=internal", "mandatory:=phaseline"})
@Version("1.0.0")
package io.phaseline.conventions;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

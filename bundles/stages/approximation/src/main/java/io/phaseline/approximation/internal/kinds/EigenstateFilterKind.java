package io.phaseline.approximation.internal.kinds;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import io.phaseline.api.Target;
import io.phaseline.api.kind.Arguments;
import io.phaseline.api.kind.TargetFunction;
import io.phaseline.api.kind.TargetKind;
import io.phaseline.approximation.internal.functions.Spike;
import org.osgi.service.component.annotations.Component;

/** The projector onto the kernel of a gapped matrix. */
@Component(service = TargetKind.class)
@ServiceProvider(value = TargetKind.class, resolution = Resolution.OPTIONAL)
public final class EigenstateFilterKind extends BuiltInKind {
    public EigenstateFilterKind() {
        super(
                "eigenstate-filter",
                "1 at x = 0, and 0 for |x| >= gap",
                real("gap", "the distance to the nearest other eigenvalue, between 0 and 1"));
    }

    @Override
    public Target example() {
        return Target.of(name()).with("gap", 0.1);
    }

    @Override
    public TargetFunction function(Arguments arguments) {
        return Spike.filter(positiveBelow(arguments, "gap", 1));
    }
}

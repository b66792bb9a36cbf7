package io.phaseline.approximation.internal.kinds;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import io.phaseline.api.Target;
import io.phaseline.api.kind.Arguments;
import io.phaseline.api.kind.TargetFunction;
import io.phaseline.api.kind.TargetKind;
import org.osgi.service.component.annotations.Component;

/** Evolution under the square root of a unitary's Hamiltonian. */
@Component(service = TargetKind.class)
@ServiceProvider(value = TargetKind.class, resolution = Resolution.OPTIONAL)
public final class SqrtPhaseKind extends BuiltInKind {
    public SqrtPhaseKind() {
        super(
                "sqrt-phase",
                "exp(i time sqrt(theta)) for theta in [gap, 2 pi - gap]",
                real("time", "any real number"),
                FractionalPowerKind.GAP);
    }

    @Override
    public Target example() {
        return Target.of(name()).with("time", 2).with("gap", 0.5);
    }

    @Override
    public TargetFunction function(Arguments arguments) {
        double time = arguments.real("time");
        double gap = positiveBelow(arguments, "gap", Math.PI);
        // The root has no smooth continuation below 0, so the passage starts there. Its frequencies have one sign.
        return FractionalPowerKind.aroundCut(
                theta -> time * Math.sqrt(Math.max(0, theta)), 0, gap, Math.abs(time) / (8 * Math.sqrt(gap)));
    }
}

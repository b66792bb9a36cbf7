package io.phaseline.approximation.internal.kinds;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import io.phaseline.api.ComplexVector;
import io.phaseline.api.Target;
import io.phaseline.api.kind.Arguments;
import io.phaseline.api.kind.TargetFunction;
import io.phaseline.api.kind.TargetFunction.Laurent;
import io.phaseline.api.kind.TargetKind;
import org.osgi.service.component.annotations.Component;

/** A polynomial in z and 1/z. */
@Component(service = TargetKind.class)
@ServiceProvider(value = TargetKind.class, resolution = Resolution.OPTIONAL)
public final class PolynomialKind extends BuiltInKind {
    public PolynomialKind() {
        super(
                "polynomial",
                "The sum of coefficients[k] z^(k + lowestPower) on the unit circle",
                numbers("coefficients", "real or complex, from the lowest power up")
                        .asData(),
                integer("lowestPower", "the power of the first coefficient").orElse(0));
    }

    @Override
    public Target example() {
        return Target.of(name()).with("coefficients", ComplexVector.of(0.1, 0.4, -0.3, 0.2));
    }

    @Override
    public TargetFunction function(Arguments arguments) {
        return new Laurent(arguments.numbers("coefficients"), arguments.integer("lowestPower"));
    }
}

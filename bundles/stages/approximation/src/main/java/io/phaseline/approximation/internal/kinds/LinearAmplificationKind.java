package io.phaseline.approximation.internal.kinds;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import io.phaseline.api.Target;
import io.phaseline.api.kind.Arguments;
import io.phaseline.api.kind.Domain;
import io.phaseline.api.kind.Domain.Interval;
import io.phaseline.api.kind.Domain.Variable;
import io.phaseline.api.kind.TargetFunction;
import io.phaseline.api.kind.TargetKind;
import io.phaseline.approximation.internal.fit.Blend;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Uniform amplification of small singular values. */
@Component(service = TargetKind.class)
@ServiceProvider(value = TargetKind.class, resolution = Resolution.OPTIONAL)
public final class LinearAmplificationKind extends BuiltInKind {
    /** The line levels off this share of the way up to 1, which leaves the rest for its overshoot. */
    private static final double PLATEAU = 0.85;

    public LinearAmplificationKind() {
        super(
                "linear-amplification",
                "gain x for |gain x| <= 1 - gap",
                real("gain", "the factor, at least 1"),
                real("gap", "how far below 1 the amplified values end, between 0 and 1").orElse(0.5));
    }

    @Override
    public Target example() {
        return Target.of(name()).with("gain", 4).with("gap", 0.25);
    }

    @Override
    public TargetFunction function(Arguments arguments) {
        double gain = arguments.real("gain");
        if (gain < 1) {
            throw arguments.invalid("gain", "must be at least 1, not " + gain);
        }
        double gap = positiveBelow(arguments, "gap", 1);
        double end = (1 - gap) / gain;
        double level = 1 - gap + PLATEAU * gap;
        double flat = end + 2 * PLATEAU * gap / gain;
        Blend.Piece line = (x, weight, sum) -> sum[0] += weight * gain * x;
        return new Blend(
                Domain.of(Variable.X, -end, end),
                List.of(Blend.Piece.constant(-level), line, Blend.Piece.constant(level)),
                List.of(new Interval(-flat, -end), new Interval(end, flat)),
                0);
    }
}

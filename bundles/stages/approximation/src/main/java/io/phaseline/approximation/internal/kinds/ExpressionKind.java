package io.phaseline.approximation.internal.kinds;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import io.phaseline.api.Target;
import io.phaseline.api.kind.Arguments;
import io.phaseline.api.kind.Domain;
import io.phaseline.api.kind.Domain.Interval;
import io.phaseline.api.kind.Domain.Variable;
import io.phaseline.api.kind.Field;
import io.phaseline.api.kind.TargetFunction;
import io.phaseline.api.kind.TargetKind;
import io.phaseline.approximation.internal.functions.Formula;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** A formula in x or θ. */
@Component(service = TargetKind.class)
@ServiceProvider(value = TargetKind.class, resolution = Resolution.OPTIONAL)
public final class ExpressionKind extends BuiltInKind {
    public ExpressionKind() {
        super(
                "expression",
                "A formula in x on [-1, 1], or in theta on the circle",
                text("formula", "such as 0.5 * tanh(4 * x)"),
                text("imaginary", "a second formula, for the imaginary part").optional(),
                Field.of("intervals", Field.Type.INTERVALS, "where it holds, such as [[0.1, 1]]; everywhere if absent")
                        .optional(),
                Mirror.FIELD);
    }

    @Override
    public Target example() {
        return Target.of(name()).with("formula", "0.5 * tanh(4 * x)");
    }

    @Override
    public TargetFunction function(Arguments arguments) {
        Formula re = formula(arguments, "formula");
        Formula im = arguments.has("imaginary") ? formula(arguments, "imaginary") : null;
        boolean inTheta = re.uses(Variable.THETA) || (im != null && im.uses(Variable.THETA));
        if (inTheta && (re.uses(Variable.X) || (im != null && im.uses(Variable.X)))) {
            throw arguments.invalid("formula", "uses both x and theta; write cos(theta) for x");
        }
        Domain.Intervals domain = inTheta ? Domain.circle() : Domain.interval();
        Variable variable = domain.variable();
        Mirror mirror = Mirror.of(arguments, variable);
        if (arguments.has("intervals")) {
            List<Interval> parts = new ArrayList<>(arguments.intervals("intervals"));
            for (Interval part : List.copyOf(parts)) {
                mirror.check(arguments, "intervals", variable, part.from());
                mirror.check(arguments, "intervals", variable, part.to());
                if (mirror != Mirror.NONE) {
                    parts.add(new Interval(-part.to(), -part.from()));
                }
            }
            domain = new Domain.Intervals(variable, parts);
        }
        return im == null
                ? TargetFunction.of(domain, mirror.of(re))
                : TargetFunction.of(domain, mirror.of(re), mirror.of(im));
    }

    private static Formula formula(Arguments arguments, String field) {
        try {
            return new Formula(arguments.text(field));
        } catch (IllegalArgumentException e) {
            throw arguments.invalid(field, "cannot be read: " + e.getMessage());
        }
    }
}

package io.phaseline.approximation.internal.kinds;

import io.phaseline.api.Names;
import io.phaseline.api.Value;
import io.phaseline.api.kind.Arguments;
import io.phaseline.api.kind.Domain.Variable;
import io.phaseline.api.kind.Field;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;

/** How a function that is given for x ≥ 0 continues below 0. */
enum Mirror {
    NONE,
    EVEN,
    ODD;

    static final Field FIELD = BuiltInKind.text(
                    "parity", "even or odd: the function is given for x >= 0 and mirrored; none: it is taken as it is")
            .orElse(new Value.Text("none"));

    static Mirror of(Arguments arguments, Variable variable) {
        Mirror mirror = Names.find(
                "target.parity",
                arguments.text("parity"),
                List.of(values()),
                m -> m.name().toLowerCase(Locale.ROOT));
        if (mirror != NONE && variable != Variable.X) {
            throw arguments.invalid("parity", "applies to a function of x, not of theta");
        }
        return mirror;
    }

    /** Refuses a point that lies outside the part of the domain that a job gives. */
    void check(Arguments arguments, String field, Variable variable, double point) {
        if (variable == Variable.X && Math.abs(point) > 1) {
            throw arguments.invalid(field, "x must lie in [-1, 1], and " + point + " does not");
        }
        if (this != NONE && point < 0) {
            throw arguments.invalid(field, "with a parity, give x >= 0 alone, not " + point + "; the rest is mirrored");
        }
    }

    double signAt(double x) {
        return this == ODD && x < 0 ? -1 : 1;
    }

    DoubleUnaryOperator of(DoubleUnaryOperator function) {
        return this == NONE ? function : x -> signAt(x) * function.applyAsDouble(Math.abs(x));
    }
}

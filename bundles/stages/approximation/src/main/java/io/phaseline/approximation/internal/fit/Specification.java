package io.phaseline.approximation.internal.fit;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Operator;
import io.phaseline.api.kind.Domain;
import io.phaseline.api.kind.TargetFunction;
import io.phaseline.api.kind.TargetFunction.Laurent;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A function, and what a built-in kind knows about it besides its values.
 *
 * @param shift the target is z^shift times the function, which keeps the function's spectrum near power 0
 * @param freeScale whether the scale is as large as the polynomial allows even without {@code normalize}
 * @param lacksParity whether the kind never suits a convention for the interval, and so defaults to gqsp
 * @param operator the operator of a kind that describes a matrix
 */
public record Specification(
        TargetFunction function,
        long shift,
        boolean freeScale,
        boolean lacksParity,
        @Nullable Operator operator,
        Map<String, Double> details)
        implements TargetFunction {

    public static Specification of(TargetFunction function) {
        return function instanceof Specification known
                ? known
                : new Specification(function, 0, false, false, null, Map.of());
    }

    public Specification withShift(long power) {
        return new Specification(function, power, freeScale, lacksParity, operator, details);
    }

    public Specification withFreeScale() {
        return new Specification(function, shift, true, lacksParity, operator, details);
    }

    public Specification withoutParity() {
        return new Specification(function, shift, freeScale, true, operator, details);
    }

    public Specification withOperator(Operator matrix) {
        return new Specification(function, shift, freeScale, lacksParity, matrix, details);
    }

    public Specification withDetail(String name, double value) {
        return new Specification(function, shift, freeScale, lacksParity, operator, Map.of(name, value));
    }

    @Override
    public Domain domain() {
        return function.domain();
    }

    @Override
    public Optional<Laurent> polynomial() {
        return shift == 0 ? function.polynomial() : Optional.empty();
    }

    @Override
    public ComplexVector values(double[] points) {
        ComplexVector values = function.values(points);
        if (shift == 0) {
            return values;
        }
        double[] re = new double[points.length];
        double[] im = new double[points.length];
        for (int j = 0; j < points.length; j++) {
            double cos = Math.cos(shift * points[j]);
            double sin = Math.sin(shift * points[j]);
            re[j] = values.re(j) * cos - values.im(j) * sin;
            im[j] = values.re(j) * sin + values.im(j) * cos;
        }
        return ComplexVector.wrap(re, im);
    }
}

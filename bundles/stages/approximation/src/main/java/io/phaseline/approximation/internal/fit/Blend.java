package io.phaseline.approximation.internal.fit;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.kind.Domain;
import io.phaseline.api.kind.Domain.Interval;
import io.phaseline.api.kind.Domain.Variable;
import io.phaseline.api.kind.TargetFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Smooth pieces, each of which passes into the next across a gap. The passage is the integral of a Kaiser window,
 * the nearly optimal step: accuracy ε across a gap of half-width g takes powers up to about ln(1/ε) / g, half of what
 * an error function takes. Being an average of its two pieces, it never exceeds the larger.
 */
public final class Blend implements Extensible {
    /** The window's parameter exceeds ln(1 / accuracy) by this much, which leaves room for its side lobes to add up. */
    private static final double SIDE_LOBES = 1.5;

    /** A function that is smooth as far as the far ends of the gaps beside it. */
    public interface Piece {
        /** Adds weight × the value to {@code sum}, which holds a real and an imaginary part. */
        void add(double point, double weight, double[] sum);

        static Piece constant(double level) {
            return (point, weight, sum) -> sum[0] += weight * level;
        }

        /** Returns exp(i phase(point)). */
        static Piece phase(DoubleUnaryOperator phase) {
            return (point, weight, sum) -> {
                double angle = phase.applyAsDouble(point);
                sum[0] += weight * Math.cos(angle);
                sum[1] += weight * Math.sin(angle);
            };
        }
    }

    private final Domain.Intervals domain;
    private final List<Piece> pieces;
    private final List<Interval> passages;
    private final double ownReach;
    private final double beta;
    private final double wholeWindow;

    /**
     * Takes pieces in ascending order and the passages between them, none of which overlaps the domain.
     *
     * @param ownReach the highest frequency of the pieces themselves
     */
    public Blend(Domain.Intervals domain, List<Piece> pieces, List<Interval> passages, double ownReach) {
        this(domain, pieces, passages, ownReach, 0);
    }

    private Blend(Domain.Intervals domain, List<Piece> pieces, List<Interval> passages, double ownReach, double beta) {
        this.domain = domain;
        this.pieces = pieces;
        this.passages = passages;
        this.ownReach = ownReach;
        this.beta = beta;
        this.wholeWindow = window(1);
    }

    /** Fades a function that reaches into its gaps out to 0 at their middles. */
    static Blend fading(TargetFunction function, Domain.Intervals domain) {
        Piece own = (point, weight, sum) -> {
            ComplexVector value = function.values(new double[] {point});
            sum[0] += weight * value.re(0);
            sum[1] += weight * value.im(0);
        };
        List<Interval> parts = domain.intervals();
        boolean onInterval = domain.variable() == Variable.X;
        double start = onInterval ? -1 : Goal.origin(domain);
        double end = onInterval ? 1 : start + 2 * Math.PI;
        List<Piece> pieces = new ArrayList<>(List.of(Piece.constant(0)));
        List<Interval> passages = new ArrayList<>();
        for (int k = 0; k < parts.size(); k++) {
            Interval part = parts.get(k);
            double before = k == 0 ? start : (parts.get(k - 1).to() + part.from()) / 2;
            double after =
                    k + 1 == parts.size() ? end : (part.to() + parts.get(k + 1).from()) / 2;
            if (before < part.from()) {
                passages.add(new Interval(before, part.from()));
            } else {
                pieces.clear();
            }
            pieces.add(own);
            if (part.to() < after) {
                passages.add(new Interval(part.to(), after));
                pieces.add(Piece.constant(0));
            }
        }
        return new Blend(domain, pieces, passages, 0);
    }

    @Override
    public Domain domain() {
        return domain;
    }

    @Override
    public TargetFunction extension(double accuracy) {
        return new Blend(domain, pieces, passages, ownReach, beta(accuracy));
    }

    @Override
    public double reach(double accuracy) {
        double reach = 0;
        for (Interval passage : passages) {
            double middle = (passage.from() + passage.to()) / 2;
            double slope = domain.variable() == Variable.X ? Math.sqrt(Math.max(0, 1 - middle * middle)) : 1;
            reach = Math.max(reach, 2 * beta(accuracy) * slope / (passage.to() - passage.from()));
        }
        return reach + ownReach;
    }

    @Override
    public ComplexVector values(double[] points) {
        double[] re = new double[points.length];
        double[] im = new double[points.length];
        double[] sum = new double[2];
        for (int j = 0; j < points.length; j++) {
            double point = points[j];
            int k = 0;
            while (k < passages.size() && point >= passages.get(k).to()) {
                k++;
            }
            Arrays.fill(sum, 0);
            if (k < passages.size() && point > passages.get(k).from()) {
                Interval passage = passages.get(k);
                double across = (point - (passage.from() + passage.to()) / 2) / (passage.to() - passage.from());
                double step = window(2 * across) / wholeWindow;
                pieces.get(k).add(point, (1 - step) / 2, sum);
                pieces.get(k + 1).add(point, (1 + step) / 2, sum);
            } else {
                pieces.get(k).add(point, 1, sum);
            }
            re[j] = sum[0];
            im[j] = sum[1];
        }
        return ComplexVector.wrap(re, im);
    }

    private static double beta(double accuracy) {
        return SIDE_LOBES - Math.log(accuracy);
    }

    /** Returns the integral of I0(β √(1 - s²)) from 0 to u, summing its series in powers of 1 - s². */
    private double window(double u) {
        double moment = u;
        double boundary = u;
        double coefficient = 1;
        double sum = u;
        for (int k = 1; k < beta + 16; k++) {
            coefficient *= beta * beta / (4.0 * k * k);
            boundary *= (1 - u) * (1 + u);
            moment = (boundary + 2 * k * moment) / (2 * k + 1);
            sum += coefficient * moment;
        }
        return sum;
    }
}

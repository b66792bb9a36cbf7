package io.phaseline.plots;

import io.phaseline.api.kind.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Ascending points of a domain: in its variable for the target, and in turns of the circle for polynomials. */
final class Probes {
    private static final double TURN = 2 * Math.PI;

    final double[] points;
    final double[] turns;

    /** Whether the domain has nothing between its points. */
    final boolean discrete;

    private Probes(double[] points, double[] turns, boolean discrete) {
        this.points = points;
        this.turns = turns;
        this.discrete = discrete;
    }

    /** Returns the stretch of its variable over which a domain is shown: all of [-1, 1], or one turn. */
    static Range extent(Domain domain) {
        if (domain.variable() == Domain.Variable.X) {
            return new Range(-1, 1);
        }
        if (domain instanceof Domain.Intervals union) {
            double from = union.intervals().get(0).from();
            double to = union.intervals().get(union.intervals().size() - 1).to();
            if (from < 0 || to > TURN) {
                return from >= -Math.PI && to <= Math.PI ? new Range(-Math.PI, Math.PI) : new Range(from, from + TURN);
            }
        }
        return new Range(0, TURN);
    }

    /** Returns about {@code count} points of the domain within a range, or all if there are fewer. */
    static Probes of(Domain domain, Range shown, int count) {
        if (domain instanceof Domain.RootsOfUnity roots) {
            return ofRoots(Math.scalb(1.0, roots.qubits()), shown, count);
        }
        List<Domain.Interval> parts = ((Domain.Intervals) domain)
                .intervals().stream()
                        .filter(part -> part.to() >= shown.from() && part.from() <= shown.to())
                        .map(part -> new Domain.Interval(
                                Math.max(part.from(), shown.from()), Math.min(part.to(), shown.to())))
                        .toList();
        double[] points =
                parts.isEmpty() ? new double[0] : new Domain.Intervals(domain.variable(), parts).points(count);
        boolean inX = domain.variable() == Domain.Variable.X;
        double[] turns =
                Arrays.stream(points).map(p -> (inX ? Math.acos(p) : p) / TURN).toArray();
        if (inX) {
            // A steep target shows the rounding between x and its turn as error, and this way round there is less.
            // The ends stay as they are, lest they leave the domain.
            double[] ends = parts.stream()
                    .flatMapToDouble(part -> DoubleStream.of(part.from(), part.to()))
                    .toArray();
            Arrays.setAll(points, k -> Arrays.binarySearch(ends, points[k]) >= 0 ? points[k] : cosine(turns[k]));
        }
        return new Probes(points, turns, parts.stream().allMatch(part -> part.from() == part.to()));
    }

    /** Returns cos(2π turn) for a turn from 0 to 1/2, whose distance from the nearest quarter is exact. */
    private static double cosine(double turn) {
        if (turn <= 0.125) {
            return Math.cos(TURN * turn);
        }
        return turn <= 0.375 ? Math.sin(TURN * (0.25 - turn)) : -Math.cos(TURN * (0.5 - turn));
    }

    private static Probes ofRoots(double size, Range shown, int count) {
        double first = Math.ceil(shown.from() / TURN * size);
        double last = Math.min(size - 1, Math.floor(shown.to() / TURN * size));
        double roots = Math.max(0, last - first + 1);
        double[] turns = new double[(int) Math.min(roots, count)];
        Arrays.setAll(turns, k -> (first + Math.floor(roots * k / turns.length)) / size);
        return new Probes(Arrays.stream(turns).map(turn -> turn * TURN).toArray(), turns, true);
    }
}

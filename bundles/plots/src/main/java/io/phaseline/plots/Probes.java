package io.phaseline.plots;

import io.phaseline.api.kind.Domain;
import java.util.Arrays;
import java.util.List;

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
        return new Probes(
                points,
                Arrays.stream(points).map(p -> (inX ? Math.acos(p) : p) / TURN).toArray(),
                parts.stream().allMatch(part -> part.from() == part.to()));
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

package io.phaseline.cli.phases;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Convention;
import io.phaseline.api.Phases;
import io.phaseline.cli.job.Summary;
import io.phaseline.conventions.ImplementedPolynomial;
import io.phaseline.conventions.Response;
import io.phaseline.numerics.Polynomials;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;

/** Looks for the simplest explanations of phases that miss their target. */
final class NearMisses {
    /** Above this degree, only one mistake at a time is tried. */
    private static final int MAX_DEGREE_FOR_PAIRS = 20_000;

    /** An explanation that does not reach the tolerance must come this many times closer than the plain reading. */
    private static final double CONVINCING = 30;

    /** Phases this near their target are in the right convention; only an exact explanation is worth showing. */
    private static final double MERELY_INACCURATE = 1e-3;

    /** A polynomial under this share of the scale is near any small multiple of the target, and explains nothing. */
    private static final double SMALLEST_FACTOR = 1e-3;

    private static final int MOST_SHOWN = 4;

    private final SampledTarget target;
    private final OptionalInt lowestPower;
    private final double scale;
    private final double goal;
    private final List<Candidate> found = new ArrayList<>();

    private record Candidate(Fit fit, int mistakes) {}

    private NearMisses(SampledTarget target, OptionalInt lowestPower, double scale, double goal) {
        this.target = target;
        this.lowestPower = lowestPower;
        this.scale = scale;
        this.goal = goal;
    }

    /**
     * Returns those explanations that assume the fewest mistakes.
     *
     * @param plainDistance how far the phases are from the target as they stand
     */
    static List<Fit> find(
            List<Phases> readings,
            SampledTarget target,
            OptionalInt lowestPower,
            double scale,
            double tolerance,
            double plainDistance) {
        double closer = plainDistance < MERELY_INACCURATE * scale ? 0 : plainDistance / CONVINCING;
        NearMisses search = new NearMisses(target, lowestPower, scale, Math.max(tolerance, closer));
        for (Mistake mistake : Mistake.values()) {
            for (Phases phases : readings) {
                if (mistake.appliesTo(phases)) {
                    search.tryReadings(mistake.undo(phases), mistake);
                }
            }
            // Whatever is tried later assumes one mistake at least.
            if (search.found.stream().anyMatch(c -> c.mistakes() <= 1 && c.fit().distance() <= tolerance)) {
                break;
            }
        }
        double least =
                search.found.stream().mapToDouble(c -> c.fit().distance()).min().orElse(0);
        List<Candidate> close = search.found.stream()
                .filter(c -> c.fit().distance() <= Math.max(tolerance, CONVINCING * least))
                .sorted(Comparator.comparingInt(Candidate::mistakes))
                .toList();
        return close.stream()
                .takeWhile(c -> c.mistakes() == close.get(0).mistakes())
                .limit(MOST_SHOWN)
                .map(Candidate::fit)
                .toList();
    }

    private void tryReadings(Phases phases, Mistake mistake) {
        Convention convention = phases.convention();
        List<String> assumed = mistake == Mistake.NONE ? List.of() : List.of(mistake.description);
        boolean interval = convention.isInterval();
        ComplexVector own = ImplementedPolynomial.of(phases);
        consider(convention, assumed, interval ? Response.of(own, true, 0) : target.aligned(own));
        if (mistake != Mistake.NONE && phases.degree() > MAX_DEGREE_FOR_PAIRS) {
            return;
        }
        ComplexVector other = ImplementedPolynomial.companionOf(phases);
        if (interval) {
            tryOtherParts(convention, assumed, own, other);
            return;
        }
        consider(convention, plus(assumed, "the other entry of the first row"), target.aligned(other));
        ComplexVector reflected = Polynomials.reflect(own);
        consider(convention, plus(assumed, "the coefficients in reverse order"), target.aligned(Mistake.reversed(own)));
        consider(convention, plus(assumed, "the coefficients conjugated"), target.aligned(Mistake.reversed(reflected)));
        consider(convention, plus(assumed, "the values conjugated"), target.aligned(reflected));
        consider(
                convention,
                plus(assumed, "the other entry of the first row conjugated"),
                target.aligned(Polynomials.reflect(other)));
        consider(convention, plus(assumed, "the signal diag(z, 1/z)"), target.aligned(Response.spread(own)));
    }

    /** Tries Im for Re, and then the mixture of the two that a global phase on U00 makes. */
    private void tryOtherParts(Convention convention, List<String> assumed, ComplexVector own, ComplexVector other) {
        boolean readsIm = convention == Convention.WX_SYMMETRIC;
        Response swapped = Response.of(other.times(readsIm ? -1 : 1), true, 0);
        consider(
                convention,
                plus(assumed, readsIm ? "Re U00 in place of Im U00" : "Im U00 in place of Re U00"),
                swapped);
        ComplexVector p = target.sample(Response.of(own, true, 0));
        ComplexVector q = target.sample(Response.of(other, true, 0));
        double pp = Fit.innerProduct(p, p)[0];
        double pq = Fit.innerProduct(p, q)[0];
        double qq = Fit.innerProduct(q, q)[0];
        double pt = Fit.innerProduct(p, target.values())[0];
        double qt = Fit.innerProduct(q, target.values())[0];
        double angle = Math.atan2(pq * pt - pp * qt, qq * pt - pq * qt);
        // Quarter turns are a sign or the other part, which have plainer names.
        if (Math.abs(Math.sin(2 * angle)) > Math.sqrt(goal) * SMALLEST_FACTOR) {
            consider(
                    convention,
                    plus(assumed, "a global phase of " + Summary.figure(angle, 6) + " on U00"),
                    Response.of(
                            Polynomials.subtract(own.times(Math.cos(angle)), other.times(Math.sin(angle))), true, 0));
        }
    }

    /** Keeps the response if it is the target, or else the target with another sign, phase or scale. */
    private void consider(Convention convention, List<String> assumed, Response response) {
        List<String> changes = assumed;
        if (!convention.isInterval() && lowestPower.isPresent() && lowestPower.getAsInt() != response.lowestPower()) {
            changes = plus(changes, "lowest power " + response.lowestPower());
        }
        ComplexVector values = target.sample(response);
        double distance = Fit.distance(values, target.values(), scale, 0);
        double[] factor = Fit.bestFactor(values, target.values());
        double modulus = Math.hypot(factor[0], factor[1]);
        double rescaled = Fit.distance(values, target.values(), factor[0], factor[1]) * Math.max(1, scale / modulus);
        boolean needsFactor = distance > goal || distance > CONVINCING * Math.max(rescaled, 1e-12);
        if (needsFactor) {
            if (modulus < SMALLEST_FACTOR * scale || !(rescaled <= goal)) {
                return;
            }
            // Anything under the error that remains is noise in the fit.
            double noise = Math.max(1e-12, 3 * rescaled / scale);
            if (Math.abs(factor[1]) > noise * modulus) {
                changes = plus(
                        changes,
                        "a global phase of " + Summary.figure(Math.atan2(factor[1], factor[0]), 6) + " on the target");
            } else if (factor[0] < 0) {
                changes = plus(changes, "the target negated");
            }
            if (Math.abs(modulus / scale - 1) > noise) {
                changes = plus(changes, "scale " + Summary.figure(modulus, 12) + " (--scale)");
            }
            distance = Fit.distance(values, target.values(), factor[0], factor[1]);
        }
        Fit fit =
                new Fit(convention, String.join(", and ", changes), response, needsFactor ? modulus : scale, distance);
        found.add(new Candidate(fit, changes.size()));
    }

    private static List<String> plus(List<String> changes, String change) {
        List<String> longer = new ArrayList<>(changes);
        longer.add(change);
        return longer;
    }
}

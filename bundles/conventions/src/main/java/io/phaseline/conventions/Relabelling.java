package io.phaseline.conventions;

import static io.phaseline.conventions.AngleSum.HALF_PI;

import io.phaseline.api.Convention;
import io.phaseline.api.Phases;
import java.util.Optional;

/** Rewrites phases in another convention angle by angle, with no solver. */
public final class Relabelling {
    private Relabelling() {}

    /**
     * Returns the same rotations in the other convention, if they implement the same polynomial there within the
     * tolerance. They do not where it allows fewer rotations, as {@code wx-symmetric} and {@code x-constrained} do, nor
     * between the circle and the interval, whose signals differ. New phases for the polynomial may still exist.
     */
    public static Optional<Phases> of(Phases phases, Convention convention, double tolerance) {
        if (phases.convention() == convention && convention != Convention.WX_SYMMETRIC) {
            return Optional.of(phases);
        }
        if (phases.convention().isInterval() != convention.isInterval()) {
            return Optional.empty();
        }
        Rotations rotations = rotations(Protocol.of(phases));
        if (convention == Convention.WX_SYMMETRIC) {
            Symmetry.averaged(rotations.tilts);
        }
        Phases rewritten = PhaseWriter.write(rotations, convention);
        return ImplementedPolynomial.distance(rewritten, ImplementedPolynomial.of(phases)) <= tolerance
                ? Optional.of(rewritten)
                : Optional.empty();
    }

    private static Rotations rotations(Protocol protocol) {
        double[] tilts = protocol.tilts;
        int last = tilts.length - 1;
        if (protocol.entry == Protocol.Entry.INTERVAL) {
            double end = new AngleSum().add(protocol.phase).addQuarterTurns(1).value() / 2;
            tilts[0] += end;
            tilts[last] += end;
            return new Rotations(tilts, null);
        }
        double[] twists = protocol.twists == null ? new double[last + 1] : protocol.twists;
        double common = 0;
        if (protocol.entry == Protocol.Entry.LEFT) {
            // The first column of A(t, χ) is e^(-iχ) times the second of A(t + π/2, χ); a common twist multiplies U01.
            tilts[last] += HALF_PI;
            common = protocol.phase - twists[last];
        }
        for (int k = 0; k <= last; k++) {
            double halfTurns = Math.floor((twists[k] + common) / Math.PI + 0.5);
            twists[k] = new AngleSum().add(twists[k]).add(common).addQuarterTurns(-2 * halfTurns).value();
            tilts[k] = halfTurns % 2 == 0 ? tilts[k] : -tilts[k];
        }
        return new Rotations(tilts, twists);
    }
}

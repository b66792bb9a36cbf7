package io.phaseline.conventions;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Convention;
import io.phaseline.api.Phases;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Phases that no conversion wrote. */
final class AnyPhases {
    private AnyPhases() {}

    /** Returns angles from several turns either way. */
    static Phases random(Convention convention, int degree, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return of(convention, () -> random.doubles(degree + 1, -7, 7).toArray());
    }

    static Phases of(Convention convention, Supplier<double[]> lists) {
        ComplexVector first = ComplexVector.of(lists.get());
        ComplexVector second = ComplexVector.of(lists.get());
        return switch (convention) {
            case GQSP, GQSP_SU2 -> new Phases.Generalized(convention, first, second, lists.get()[0]);
            case GQSP_PSI_PHI -> new Phases.PsiPhi(first, second);
            case NLFT -> new Phases.Sequence(ComplexVector.of(first.realParts(), second.realParts()));
            default -> new Phases.Angles(convention, first);
        };
    }
}

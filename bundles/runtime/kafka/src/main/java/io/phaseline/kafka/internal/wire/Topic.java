package io.phaseline.kafka.internal.wire;

import io.phaseline.api.Step;
import java.util.Locale;

/** The topics; docs/events.md describes what is on each. */
public enum Topic {
    JOBS,
    POLYNOMIALS,
    PAIRS,
    SEQUENCES,
    PHASES,
    RESULTS,
    BLOBS,
    DEAD_LETTERS,
    STATUS,
    CONTROL,
    HEALTH;

    public static Topic inputOf(Step step) {
        return switch (step) {
            case APPROXIMATION -> JOBS;
            case COMPLETION -> POLYNOMIALS;
            case INVERSE -> PAIRS;
            case CONVERSION -> SEQUENCES;
            case CIRCUIT -> PHASES;
        };
    }

    /** Returns the part of the name after the prefix. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

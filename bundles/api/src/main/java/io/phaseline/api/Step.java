package io.phaseline.api;

/** The five stages, in the order in which a job passes them. */
public enum Step {
    APPROXIMATION("approximation", "approximation"),
    COMPLETION("completion", "completion"),
    INVERSE("inverse-nlft", "inverse"),
    CONVERSION("phase-conversion", "conversion"),
    CIRCUIT("circuit-synthesis", "circuit");

    private final String id;
    private final String key;

    Step(String id, String key) {
        this.id = id;
        this.key = key;
    }

    /** Returns the stage's name, as in {@code problem.stage} and {@code --stages}. */
    public String id() {
        return id;
    }

    /** Returns the stage's field in {@code timingsMs} and {@code solvers}. */
    public String key() {
        return key;
    }
}

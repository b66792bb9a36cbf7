package io.phaseline.kafka;

import io.phaseline.api.ProblemCode;
import io.phaseline.api.Step;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How far a submission has come.
 *
 * @param stage the stage that is running it or that it waits for; once it is finished, the last one that ran
 * @param updated when it reached this state
 * @param outcome null until it is finished
 */
public record JobStatus(
        Submission submission,
        Step stage,
        Instant updated,
        @Nullable Outcome outcome) {
    /**
     * How a job ended, and where its event is on the results topic.
     *
     * @param problem null for success
     */
    public record Outcome(@Nullable ProblemCode problem, int partition, long offset) {}

    public boolean isFinished() {
        return outcome != null;
    }

    /** Returns {@code pending}, {@code succeeded} or {@code failed}. */
    public String state() {
        if (outcome == null) {
            return "pending";
        }
        return outcome.problem() == null ? "succeeded" : "failed";
    }
}

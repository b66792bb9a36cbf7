package io.phaseline.api;

import java.util.Locale;

/** Why a job failed. A refusal means that the job must change before it can succeed. */
public enum ProblemCode {
    /** The text is not valid JSON or YAML. */
    MALFORMED(true),
    /** A field is missing, unknown or out of range. */
    INVALID_JOB(true),
    /** The polynomial's modulus exceeds 1. */
    NORM_EXCEEDED(true),
    /** Doubles, or the degree limit, cannot meet the tolerance. */
    TOLERANCE_UNREACHABLE(true),
    /** The job is past a stated limit on degree, bytes, gates or memory. */
    LIMIT_EXCEEDED(true),
    /** No installed solver has the name. */
    UNKNOWN_SOLVER(true),
    /** The solver does not take this problem. */
    SOLVER_REFUSED(true),
    /** The solver ran and did not reach the accuracy. */
    NOT_CONVERGED(false),
    /** The solver threw an exception or returned something of the wrong shape. */
    SOLVER_FAILED(false),
    /** The phases, multiplied back out, are over the tolerance. */
    CHECK_FAILED(false),
    /** A user cancelled the job. */
    CANCELLED(false),
    /** The job ran past its deadline. */
    DEADLINE_EXCEEDED(false),
    /** A large payload is missing or corrupt. */
    BLOB_UNREADABLE(false),
    /** The job's worker died each time that it was tried. */
    WORKER_LOST(false),
    /** A fault in Phaseline. */
    INTERNAL(false);

    private final boolean refusal;

    ProblemCode(boolean refusal) {
        this.refusal = refusal;
    }

    /** Returns the name used in results, such as {@code invalid-job}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean isRefusal() {
        return refusal;
    }
}

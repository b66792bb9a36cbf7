package io.phaseline.cli;

import io.phaseline.api.ProblemCode;

/** What a command exits with. */
public final class ExitStatus {
    /** Everything succeeded. */
    public static final int OK = 0;

    /** Something failed, and nothing was refused. */
    public static final int FAILED = 1;

    /** A job or the command line was refused. */
    public static final int REFUSED = 2;

    private ExitStatus() {}

    public static int of(ProblemCode code) {
        return code.isRefusal() ? REFUSED : FAILED;
    }
}

package io.phaseline.numerics;

import java.util.concurrent.ForkJoinTask;

/**
 * Lends a large job a second core. The work is cut the same way whether or not one is free, so the bits of a result do
 * not depend on the load.
 */
public final class Parallel {
    /** Waking a thread takes about as long as a transform of a quarter of this many points. */
    public static final int WORTHWHILE = 1 << 15;

    private Parallel() {}

    /** Runs two independent tasks that each cost about a transform of this many points, and returns when both have ended. */
    public static void both(int points, Runnable first, Runnable second) {
        if (points < WORTHWHILE) {
            first.run();
            second.run();
            return;
        }
        ForkJoinTask<?> other = ForkJoinTask.adapt(second).fork();
        try {
            first.run();
        } finally {
            if (other.tryUnfork()) {
                other.quietlyInvoke();
            }
            other.quietlyJoin();
        }
        other.join();
    }
}

package io.phaseline.cli.instance;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Waits for something that another process brings about. */
final class Poll {
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(40);

    interface Condition {
        boolean holds() throws IOException;
    }

    private Poll() {}

    /** Returns whether the condition came to hold in time. */
    static boolean until(Duration limit, Condition condition) throws IOException {
        long start = System.nanoTime();
        while (!condition.holds()) {
            if (System.nanoTime() - start > limit.toNanos()) {
                return false;
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        return true;
    }
}

package io.phaseline.cli.job;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Gives work a thread of its own, which is left behind if a solver does not heed its interrupt. */
public final class TimeLimit {
    private TimeLimit() {}

    /** Returns what the work does, or interrupts it and returns nothing once the time has run out. */
    public static <T> Optional<T> within(Duration limit, Callable<T> work) throws InterruptedException {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "phaseline-timed");
        thread.setDaemon(true);
        thread.start();
        try {
            return Optional.of(task.get(limit.toNanos(), TimeUnit.NANOSECONDS));
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (ExecutionException e) {
            throw unchecked(e);
        } finally {
            task.cancel(true);
        }
    }

    /** Returns what another thread threw, to be thrown again. An error is thrown at once. */
    public static RuntimeException unchecked(ExecutionException e) {
        if (e.getCause() instanceof Error error) {
            throw error;
        }
        return e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
}

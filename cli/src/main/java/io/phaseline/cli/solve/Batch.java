package io.phaseline.cli.solve;

import io.phaseline.api.ProblemCode;
import io.phaseline.api.Result;
import io.phaseline.api.Step;
import io.phaseline.api.Trace;
import io.phaseline.api.stage.Work;
import io.phaseline.cli.job.PendingJob;
import io.phaseline.cli.job.Progress;
import io.phaseline.cli.job.ResultPrinter;
import io.phaseline.cli.job.TimeLimit;
import io.phaseline.numerics.Parallel;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;

/** Runs jobs side by side, as far as the heap allows, and prints their results in order. */
final class Batch {
    /** The heap that a job may need at its peak, which is highest for flat pass bands at norm 1. */
    private static final long HEAP_PER_DEGREE = 2048;

    /** A number of 20 bytes as text is read into arrays that grow. */
    private static final long HEAP_PER_TEXT_BYTE = 2;

    /** How far each worker may run ahead of the printing, which bounds the results that wait in memory. */
    private static final int JOBS_AHEAD = 4;

    private final UnaryOperator<Work.Traced> advance;
    private final Progress progress;
    private final int workers;
    private final int heapMebibytes =
            (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() >> 20);
    private final Semaphore heap = new Semaphore(heapMebibytes, true);

    /** Takes the function that runs the one stage that work is waiting for. */
    Batch(UnaryOperator<Work.Traced> advance, Progress progress, int workers) {
        this.advance = advance;
        this.progress = progress;
        this.workers = workers;
    }

    void run(List<PendingJob> jobs, ResultPrinter printer) throws IOException, InterruptedException {
        if (jobs.size() == 1 || workers == 1) {
            for (PendingJob job : jobs) {
                printer.print(solve(job));
            }
            return;
        }
        ExecutorService pool = Executors.newFixedThreadPool(workers, Batch::daemon);
        try {
            Deque<Future<ResultPrinter.Encoded>> started = new ArrayDeque<>();
            Iterator<PendingJob> rest = jobs.iterator();
            while (rest.hasNext() || !started.isEmpty()) {
                while (rest.hasNext() && started.size() / JOBS_AHEAD < workers) {
                    PendingJob job = rest.next();
                    started.add(pool.submit(() -> solveBesideOthers(job)));
                }
                printer.print(started.remove().get());
            }
        } catch (ExecutionException e) {
            throw TimeLimit.unchecked(e);
        } finally {
            pool.shutdownNow();
        }
    }

    private ResultPrinter.Encoded solveBesideOthers(PendingJob job) throws InterruptedException {
        Parallel.occupy(1);
        try {
            return new ResultPrinter.Encoded(solve(job));
        } finally {
            Parallel.occupy(-1);
        }
    }

    private Result solve(PendingJob job) throws InterruptedException {
        AtomicReference<Work.Traced> current = new AtomicReference<>();
        int reserved = reserve(job.bytes() * HEAP_PER_TEXT_BYTE);
        try {
            current.set(new Work.Traced(job.load(), Trace.EMPTY));
        } finally {
            heap.release(reserved);
        }
        Duration timeout = latest(current).work() instanceof Work.Submitted submitted
                ? submitted.job().timeout().orElse(null)
                : null;
        return timeout == null
                ? finish(current)
                : TimeLimit.within(timeout, () -> finish(current)).orElseGet(() -> late(latest(current), timeout));
    }

    /** Runs the remaining stages. Only the reference holds the work, so each form is freed as the next is made. */
    private Result finish(AtomicReference<Work.Traced> current) throws InterruptedException {
        int reserved = 0;
        try (Progress.Watch watch = progress.watch(latest(current).work().id())) {
            while (latest(current).work().next().isPresent()) {
                if (latest(current).work() instanceof Work.Approximated approximated) {
                    reserved = reserve(approximated.plan().problem().degree() * HEAP_PER_DEGREE);
                }
                watch.stage(latest(current).work().next().orElseThrow());
                current.set(advance.apply(latest(current)));
            }
            return ((Work.Finished) latest(current).work()).result();
        } finally {
            heap.release(reserved);
        }
    }

    private static Result late(Work.Traced reached, Duration timeout) {
        return new Result.Failure(
                reached.work().id(),
                ProblemCode.DEADLINE_EXCEEDED,
                reached.work().next().orElse(Step.CIRCUIT),
                "timeoutSeconds: the job was not done after " + (double) timeout.toNanos() / 1e9 + " s",
                reached.trace());
    }

    /** Waits until so much of the heap is free of other jobs, and returns what to release. */
    private int reserve(long bytes) throws InterruptedException {
        int mebibytes = (int) Math.min(heapMebibytes, bytes >> 20);
        if (mebibytes > 0) {
            // A worker that waits leaves its core to the job that it waits for.
            Parallel.occupy(-1);
            try {
                heap.acquire(mebibytes);
            } finally {
                Parallel.occupy(1);
            }
        }
        return mebibytes;
    }

    private static Work.Traced latest(AtomicReference<Work.Traced> current) {
        return Objects.requireNonNull(current.get());
    }

    static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "phaseline-solve");
        thread.setDaemon(true);
        return thread;
    }
}

package io.phaseline.cli.job;

import io.phaseline.api.Step;
import io.phaseline.cli.Terminal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Says on standard error which stage a job is in, once the job has taken long enough for a user to wonder. */
public final class Progress implements AutoCloseable {
    /** Jobs quicker than this say nothing. */
    private static final long PATIENCE_NANOS = 1_000_000_000;

    private static final long CHECK_EVERY_MILLIS = 100;

    private static final List<Step> STEPS = List.of(Step.values());

    private final Terminal terminal;
    private final Set<Watch> watches = new LinkedHashSet<>();
    private boolean closed;

    public Progress(Terminal terminal) {
        this.terminal = terminal;
        Thread clock = new Thread(this::reportUntilClosed, "phaseline-progress");
        clock.setDaemon(true);
        clock.start();
    }

    /** Starts a job's clock. Any thread may call this and the watch's methods. */
    public synchronized Watch watch(String id) {
        Watch watch = new Watch(id);
        watches.add(watch);
        return watch;
    }

    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
    }

    private synchronized void reportUntilClosed() {
        try {
            while (!closed) {
                for (Watch watch : watches) {
                    watch.reportIfLong();
                }
                wait(CHECK_EVERY_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** One job's progress. Closing it ends the reports. */
    public final class Watch implements AutoCloseable {
        private final String id;
        private final long start = System.nanoTime();
        private final List<String> unreported = new ArrayList<>();

        private Watch(String id) {
            this.id = id;
        }

        /** Notes that the job has reached a stage. */
        public void stage(Step step) {
            synchronized (Progress.this) {
                long tenths = (System.nanoTime() - start) / 100_000_000;
                unreported.add(id + ": stage " + (STEPS.indexOf(step) + 1) + " of " + STEPS.size() + ", " + step.id()
                        + ", from " + tenths / 10 + "." + tenths % 10 + " s");
                reportIfLong();
            }
        }

        @Override
        public void close() {
            synchronized (Progress.this) {
                watches.remove(this);
            }
        }

        private void reportIfLong() {
            if (System.nanoTime() - start >= PATIENCE_NANOS) {
                unreported.forEach(terminal::note);
                unreported.clear();
            }
        }
    }
}

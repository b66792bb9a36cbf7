package io.phaseline.kafka.internal.host;

import io.phaseline.api.Step;
import io.phaseline.kafka.StageHealth;
import io.phaseline.kafka.StageHealth.State;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One stage's state and counters. It outlives swaps of the stage's bundle. */
final class StageMeter {
    /** The built-in solvers notice an interrupt well within this. */
    private static final long STUCK_NANOS = Duration.ofSeconds(2).toNanos();

    private final Step step;
    private final Runnable onNewState;
    private final Map<Thread, Long> abandonedAt = new HashMap<>();
    private State state = State.STOPPED;
    private int partitions;
    private int running;
    private long jobs;
    private long failures;
    private long deadLetters;
    private double computeMillis;
    private long restarts;
    private @Nullable String lastError;

    StageMeter(Step step, Runnable onNewState) {
        this.step = step;
        this.onNewState = onNewState;
    }

    synchronized void enter(State state, int partitions) {
        this.state = state;
        this.partitions = partitions;
        onNewState.run();
    }

    synchronized boolean isRunning() {
        return state == State.RUNNING;
    }

    synchronized void died(String error) {
        restarts++;
        lastError = error;
        enter(State.RESTARTING, 0);
    }

    synchronized void running(int running) {
        this.running = running;
    }

    synchronized void published(Output output) {
        if (output.submission() == null) {
            deadLetters++;
        } else {
            jobs++;
            failures += output.problem() == null ? 0 : 1;
            computeMillis += output.computeMillis();
        }
    }

    synchronized void abandoned(Thread thread) {
        abandonedAt.putIfAbsent(thread, System.nanoTime());
    }

    synchronized void returned(Thread thread) {
        abandonedAt.remove(thread);
    }

    synchronized StageHealth read(String instance, int workers) {
        long now = System.nanoTime();
        long stuck = abandonedAt.values().stream()
                .filter(since -> now - since > STUCK_NANOS)
                .count();
        return new StageHealth(
                instance,
                ProcessHandle.current().pid(),
                Instant.now(),
                step,
                state,
                partitions,
                workers,
                running,
                jobs,
                failures,
                deadLetters,
                computeMillis,
                restarts,
                (int) stuck,
                lastError);
    }
}

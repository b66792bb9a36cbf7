package io.phaseline.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ParallelTest {
    /** Counts the leaves of a tree of forks, through plain variables that only a proper join makes visible. */
    private static int leaves(int depth) {
        if (depth == 0) {
            return 1;
        }
        int[] counts = new int[2];
        Parallel.both(
                Parallel.WORTHWHILE >> (depth % 3),
                () -> counts[0] += leaves(depth - 1),
                () -> counts[1] += leaves(depth - 1));
        return counts[0] + counts[1];
    }

    @Test
    void nestedTasksOfManyCallersRunOnceEach() throws Exception {
        List<FutureTask<Integer>> callers = new ArrayList<>();
        for (int k = 0; k < 4; k++) {
            callers.add(new FutureTask<>(() -> leaves(15)));
            new Thread(callers.get(k)).start();
        }
        for (FutureTask<Integer> caller : callers) {
            assertThat(caller.get()).isEqualTo(1 << 15);
        }
    }

    @Test
    void aFailureOfEitherTaskReachesTheCallerWithNothingLeftRunning() {
        AtomicInteger running = new AtomicInteger();
        Runnable working = () -> {
            running.addAndGet(1 << 10);
            running.addAndGet(-leaves(10));
        };
        Runnable failing = () -> {
            throw new IllegalStateException("failed after " + leaves(7));
        };
        for (int round = 1; round <= 100; round++) {
            assertThatThrownBy(() -> Parallel.both(Parallel.WORTHWHILE, working, failing))
                    .hasMessageContaining("failed");
            assertThat(running).hasValue(0);
            assertThatThrownBy(() -> Parallel.both(Parallel.WORTHWHILE, failing, working))
                    .hasMessageContaining("failed");
            assertThat(running).hasValue(0);
        }
    }

    @Test
    void aJobKeepsToItsThreadWhileAllCoresAreOccupied() {
        int cores = Runtime.getRuntime().availableProcessors();
        Thread caller = Thread.currentThread();
        Parallel.occupy(cores);
        try {
            for (int round = 0; round < 1000; round++) {
                Parallel.both(
                        Parallel.WORTHWHILE,
                        () -> leaves(4),
                        () -> assertThat(Thread.currentThread()).isSameAs(caller));
            }
        } finally {
            Parallel.occupy(-cores);
        }
    }
}

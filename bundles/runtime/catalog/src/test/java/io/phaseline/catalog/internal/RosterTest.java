package io.phaseline.catalog.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.api.solver.Extension;
import io.phaseline.api.stage.Catalog.Installed;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.osgi.framework.Version;

/** The patience is an hour unless a test lowers it, so a wait that should not happen ends in the timeout. */
@Timeout(30)
class RosterTest {
    private interface Hammer extends Extension {}

    private interface Saw extends Extension {}

    private record Claw(String name, int rank) implements Hammer {}

    private record Jig(String name) implements Saw {}

    private final AtomicBoolean starting = new AtomicBoolean();
    private final Roster roster = new Roster(starting::get);

    @BeforeEach
    void bePatient() {
        roster.configure(List.of(), Duration.ofHours(1));
    }

    @Test
    void listsOneTypeByRankAndThenNewestVersion() {
        add("low", -5, "9.0.0");
        add("high", 3, "1.2.0");
        add("high", 3, "1.10.0");
        roster.add("saw", new Jig("jig"), Version.emptyVersion, "saws");

        assertThat(roster.list(Hammer.class))
                .map(entry -> entry.extension().name() + " " + entry.version())
                .containsExactly("high 1.10.0", "high 1.2.0", "low 9.0.0");
    }

    @Test
    void preferredNamesGoFirstInTheirOrderUntilThePreferenceIsDropped() {
        add("a", 100, "1.0.0");
        add("b", -1, "1.0.0");
        add("c", -2, "1.0.0");

        roster.configure(List.of("c", "absent", "b"), Duration.ZERO);
        assertThat(roster.list(Hammer.class)).map(e -> e.extension().name()).containsExactly("c", "b", "a");

        roster.configure(List.of(), Duration.ZERO);
        assertThat(roster.list(Hammer.class)).map(Installed::rank).containsExactly(100, -1, -2);
    }

    @Test
    void aNameThatWasNeverThereIsNotWaitedForEvenWhileAnotherIsAway() {
        roster.remove(add("real", 0, "1.0.0"));

        assertThat(roster.awaitReturn(Hammer.class, "mistyped")).isFalse();
        assertThat(roster.awaitReturn(Saw.class, "real")).isFalse();
        assertThat(roster.awaitReturn(Saw.class, null)).isFalse();
    }

    @Test
    void aSwappedExtensionIsWaitedForByNameInAnyCase() throws Exception {
        roster.remove(add("real", 0, "1.0.0"));
        FutureTask<Boolean> wait = waiting("REAL");

        add("real", 0, "2.0.0");

        assertThat(wait.get()).isTrue();
    }

    @Test
    void aJobThatNamesNoneWaitsForTheOneThatLeftThoughOthersArePresent() throws Exception {
        add("other", 0, "1.0.0");
        roster.remove(add("real", 0, "1.0.0"));
        FutureTask<Boolean> wait = waiting(null);

        add("real", 0, "2.0.0");

        assertThat(wait.get()).isTrue();
        assertThat(roster.awaitReturn(Hammer.class, null)).isFalse();
    }

    @Test
    void theWaitEndsWithThePatience() {
        roster.configure(List.of(), Duration.ofMillis(50));
        roster.remove(add("real", 0, "1.0.0"));

        assertThat(roster.awaitReturn(Hammer.class, "real")).isFalse();
    }

    @Test
    void anyNameIsWaitedForUntilTheContainerHasStarted() throws Exception {
        starting.set(true);
        FutureTask<Boolean> late = waiting("late");
        FutureTask<Boolean> mistyped = waiting("mistyped");

        add("late", 0, "1.0.0");
        starting.set(false);

        assertThat(late.get()).isTrue();
        assertThat(mistyped.get()).isFalse();
    }

    private Object add(String name, int rank, String version) {
        Object key = new Object();
        roster.add(key, new Claw(name, rank), Version.parseVersion(version), "hammers");
        return key;
    }

    /** Returns once another thread is blocked in the wait. */
    private FutureTask<Boolean> waiting(String name) {
        FutureTask<Boolean> task = new FutureTask<>(() -> roster.awaitReturn(Hammer.class, name));
        Thread thread = new Thread(task);
        thread.start();
        while (thread.getState() != Thread.State.TIMED_WAITING) {
            assertThat(task).isNotDone();
            Thread.onSpinWait();
        }
        return task;
    }
}

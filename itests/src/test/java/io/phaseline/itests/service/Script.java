package io.phaseline.itests.service;

import io.phaseline.itests.harness.Wait;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** A test's side of the {@link ScriptedSolver}: what it does with the jobs of one degree. */
record Script(Path folder, int degree) {
    private static final AtomicInteger NEXT_DEGREE = new AtomicInteger(Jobs.SMALL + 1);

    enum Act {
        /** Computes until released, and obeys an interrupt. */
        WAIT,
        /** Computes until released, and ignores interrupts. */
        HANG,
        HALT,
        EXIT,
        EXHAUST_HEAP_ONCE
    }

    static Script of(Path folder, Act act) {
        return of(folder, act, NEXT_DEGREE.getAndIncrement());
    }

    static Script of(Path folder, Act act, int degree) {
        Script script = new Script(folder, degree);
        script.write("script", act.name());
        return script;
    }

    byte[] job(String id) {
        return Jobs.of(id, degree);
    }

    /** Returns the id of the process of each start so far. */
    List<Long> starts() {
        try {
            return Files.exists(file("starts"))
                    ? Files.readAllLines(file("starts")).stream()
                            .map(Long::valueOf)
                            .toList()
                    : List.of();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void awaitStarts(int count) {
        Wait.until("start " + count + " of the scripted job", () -> starts().size() >= count);
    }

    void awaitInterrupt() {
        Wait.until("the scripted job's interrupt", () -> Files.exists(file("interrupted")));
    }

    void release() {
        write("released", "");
    }

    private void write(String suffix, String text) {
        try {
            Files.createDirectories(folder);
            Files.writeString(file(suffix), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path file(String suffix) {
        return folder.resolve(degree + "." + suffix);
    }
}

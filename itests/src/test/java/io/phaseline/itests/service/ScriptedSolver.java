package io.phaseline.itests.service;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import io.phaseline.api.JobException;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.solver.ComplementaryPair;
import io.phaseline.api.solver.CompletionSolver;
import io.phaseline.api.solver.PhaseProblem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/**
 * Misbehaves as a file named after the problem's degree tells it to, and then leaves the job to the real solvers. Files
 * let a test steer it in another process, and count its starts across that process's deaths.
 */
public final class ScriptedSolver implements CompletionSolver {
    static final String FOLDER_VARIABLE = "SCRIPTS";

    private static final long POLL_NANOS = 10_000_000;

    private final Path folder;

    public ScriptedSolver() {
        this(Path.of(System.getenv(FOLDER_VARIABLE)));
    }

    ScriptedSolver(Path folder) {
        this.folder = folder;
    }

    @Override
    public String name() {
        return "scripted";
    }

    @Override
    public int rank() {
        return 100;
    }

    @Override
    public Optional<String> refusal(PhaseProblem problem) {
        return Files.exists(file(problem, "script")) ? Optional.empty() : Optional.of("it has no script");
    }

    @Override
    public ComplementaryPair complete(PhaseProblem problem) {
        try {
            String script = Files.readString(file(problem, "script"));
            Files.writeString(file(problem, "starts"), ProcessHandle.current().pid() + "\n", CREATE, APPEND);
            act(script, problem);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        throw new JobException(ProblemCode.NOT_CONVERGED, "the script has ended");
    }

    private void act(String script, PhaseProblem problem) throws IOException {
        if (script.equals("HALT")) {
            Runtime.getRuntime().halt(70);
        } else if (script.equals("EXIT")) {
            System.exit(70);
        } else if (script.equals("EXHAUST_HEAP_ONCE")) {
            if (Files.readAllLines(file(problem, "starts")).size() == 1) {
                throw new OutOfMemoryError("scripted");
            }
            return;
        }
        while (!Files.exists(file(problem, "released")) && Files.exists(folder)) {
            if (Thread.interrupted() && script.equals("WAIT")) {
                Files.writeString(file(problem, "interrupted"), "");
                throw new JobException(ProblemCode.CANCELLED, "the job was cancelled");
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    private Path file(PhaseProblem problem, String suffix) {
        return folder.resolve(problem.degree() + "." + suffix);
    }
}

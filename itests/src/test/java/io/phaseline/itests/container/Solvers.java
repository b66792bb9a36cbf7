package io.phaseline.itests.container;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.api.solver.ComplementaryPair;
import io.phaseline.api.solver.InverseSolver;
import io.phaseline.api.solver.PhaseProblem;
import io.phaseline.numerics.nlft.LayerStripping;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;

/** Solvers that the tests deploy. Each is named after its class, and runs only for a job that names it. */
public final class Solvers {
    private static final long POLL_NANOS = 10_000_000;

    private Solvers() {}

    public static class Guest implements InverseSolver {
        @Override
        public String name() {
            return getClass().getSimpleName().toLowerCase(Locale.ROOT);
        }

        @Override
        public int rank() {
            return -1000;
        }

        @Override
        public ComplexVector invert(PhaseProblem problem, ComplementaryPair pair) {
            return LayerStripping.of(pair);
        }
    }

    public static final class Dropped extends Guest {}

    public static final class Unbuildable extends Guest {
        public Unbuildable() {
            throw new IllegalStateException("on purpose");
        }
    }

    public static final class Throwing extends Guest {
        @Override
        public ComplexVector invert(PhaseProblem problem, ComplementaryPair pair) {
            throw new ArithmeticException("on purpose");
        }
    }

    public static final class Wrong extends Guest {
        @Override
        public ComplexVector invert(PhaseProblem problem, ComplementaryPair pair) {
            return super.invert(problem, pair).times(1 + 1e-6);
        }
    }

    /** Ignores interrupts, and returns only once the data directory has a file {@code release}. */
    public static final class Hanging extends Guest {
        @Override
        public ComplexVector invert(PhaseProblem problem, ComplementaryPair pair) {
            while (!Files.exists(Path.of(System.getProperty("karaf.base"), "release"))) {
                Thread.interrupted();
                LockSupport.parkNanos(POLL_NANOS);
            }
            return super.invert(problem, pair);
        }
    }

    /** Makes the file {@code gate} in the data directory, and goes on when it is deleted. */
    public static final class Gated extends Guest {
        @Override
        public ComplexVector invert(PhaseProblem problem, ComplementaryPair pair) {
            Path gate = Path.of(System.getProperty("karaf.base"), "gate");
            try {
                Files.writeString(gate, "");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            while (Files.exists(gate)) {
                JobException.throwIfInterrupted();
                LockSupport.parkNanos(POLL_NANOS);
            }
            return NotYetLoaded.invert(pair);
        }
    }

    static final class NotYetLoaded {
        private NotYetLoaded() {}

        static ComplexVector invert(ComplementaryPair pair) {
            return LayerStripping.of(pair);
        }
    }
}

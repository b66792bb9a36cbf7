package io.phaseline.benchmarks.service;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Convention;
import io.phaseline.api.Job;
import io.phaseline.api.Phases;
import io.phaseline.api.Result;
import io.phaseline.api.Step;
import io.phaseline.api.Value;
import io.phaseline.api.solver.ComplementaryPair;
import io.phaseline.api.solver.PhaseProblem;
import io.phaseline.api.stage.Plan;
import io.phaseline.api.stage.Stage;
import io.phaseline.api.stage.StageRun;
import io.phaseline.api.stage.Work;
import java.util.Map;
import java.util.Objects;
import org.osgi.service.component.annotations.Component;

/** Stages that compute nothing and pass on events of the real ones' size, to show what the transport alone costs. */
public final class IdleStages {
    /** What their results name as the solver of each stage. */
    static final String NAME = "idle";

    private IdleStages() {}

    private abstract static class Idle implements Stage {
        private final Step step;

        Idle(Step step) {
            this.step = step;
        }

        @Override
        public Step step() {
            return step;
        }

        @Override
        public Work process(Work input, StageRun run) {
            run.uses(NAME, "0");
            if (input instanceof Work.Submitted submitted) {
                return new Work.Approximated(plan(submitted.job()), null);
            }
            if (input instanceof Work.Approximated work) {
                ComplexVector b = work.plan().problem().b();
                return new Work.Completed(work.plan(), new ComplementaryPair(b, b));
            }
            if (input instanceof Work.Completed work) {
                return new Work.Inverted(work.plan(), work.plan().problem().b());
            }
            ComplexVector angles =
                    ComplexVector.of(((Work.Inverted) input).sequence().realParts());
            Phases phases = new Phases.Generalized(Convention.GQSP, angles, angles, 0);
            return new Work.Finished(
                    new Result.Success(input.id(), 0, 1, phases, new Result.Errors(0, 0), Map.of(), null, run.trace()));
        }

        private static Plan plan(Job job) {
            Value.Numbers b =
                    (Value.Numbers) Objects.requireNonNull(job.target().fields().get("coefficients"));
            PhaseProblem problem = new PhaseProblem(b.values(), 0.5, job.tolerance());
            return new Plan(job.id(), problem, 0, 1, 0, Map.of(), Convention.GQSP, job.solvers(), null);
        }
    }

    @Component(service = Stage.class)
    public static final class Approximation extends Idle {
        public Approximation() {
            super(Step.APPROXIMATION);
        }
    }

    @Component(service = Stage.class)
    public static final class Completion extends Idle {
        public Completion() {
            super(Step.COMPLETION);
        }
    }

    @Component(service = Stage.class)
    public static final class Inverse extends Idle {
        public Inverse() {
            super(Step.INVERSE);
        }
    }

    @Component(service = Stage.class)
    public static final class Conversion extends Idle {
        public Conversion() {
            super(Step.CONVERSION);
        }
    }
}

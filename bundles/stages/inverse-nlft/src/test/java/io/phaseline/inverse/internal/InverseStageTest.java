package io.phaseline.inverse.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Convention;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.Result;
import io.phaseline.api.SolverChoice;
import io.phaseline.api.Trace;
import io.phaseline.api.solver.InverseSolver;
import io.phaseline.api.solver.PhaseProblem;
import io.phaseline.api.stage.Plan;
import io.phaseline.api.stage.StageRun;
import io.phaseline.api.stage.Work;
import io.phaseline.testkit.TestCatalog;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InverseStageTest {
    private record Fixed(String name, ComplexVector answer) implements InverseSolver.Direct {
        @Override
        public ComplexVector solve(PhaseProblem problem) {
            return answer;
        }
    }

    private static Work run(ComplexVector answer) {
        PhaseProblem problem = new PhaseProblem(ComplexVector.of(0.3, 0.3), 0.6, 1e-10);
        Plan plan = new Plan("job", problem, 0, 1, 0, Map.of(), Convention.GQSP, new SolverChoice(null, "fixed"), null);
        Work.Traced input = new Work.Traced(new Work.Completed(plan, null), Trace.EMPTY);
        return StageRun.run(new InverseStage(), input, TestCatalog.of(new Fixed("fixed", answer)))
                .work();
    }

    @Test
    void aDirectSolverRunsWithoutAPair() {
        ComplexVector answer = ComplexVector.of(0.25, 0.5);
        assertThat(((Work.Inverted) run(answer)).sequence()).isEqualTo(answer);
    }

    @Test
    void anAnswerOfTheWrongLengthOrWithInfinityFailsTheJobAndNamesTheSolver() {
        for (ComplexVector answer : List.of(ComplexVector.of(0.25), ComplexVector.of(0, Double.POSITIVE_INFINITY))) {
            Result.Failure failure = (Result.Failure) ((Work.Finished) run(answer)).result();
            assertThat(failure.code()).isEqualTo(ProblemCode.SOLVER_FAILED);
            assertThat(failure.message()).isEqualTo("the solver fixed did not return 2 finite terms");
        }
    }
}

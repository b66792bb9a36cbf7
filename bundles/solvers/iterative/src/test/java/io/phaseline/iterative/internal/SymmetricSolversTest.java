package io.phaseline.iterative.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.solver.InverseSolver;
import io.phaseline.api.solver.PhaseProblem;
import io.phaseline.testkit.DirectPolynomial;
import io.phaseline.testkit.DirectProduct;
import io.phaseline.testkit.RandomPolynomials;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SymmetricSolversTest {
    private static final List<InverseSolver.Direct> SOLVERS =
            List.of(new FixedPointSolver(), new FastFixedPointSolver(), new NewtonSolver(), new LbfgsSolver());

    @Property(tries = 25, seed = "1")
    void allReachTheBudgetWithTheSameSymmetricSequence(@ForAll @IntRange(max = 200) int degree) {
        PhaseProblem problem = problem(degree, 0.7);
        ComplexVector first = SOLVERS.get(0).solve(problem);
        for (InverseSolver.Direct solver : SOLVERS) {
            ComplexVector sequence = solver.solve(problem);
            assertThat(DirectProduct.error(sequence, problem.b()))
                    .as(solver.name())
                    .isLessThan(1e-12);
            assertThat(sequence.isRealSymmetric()).isTrue();
            assertThat(DirectPolynomial.largestDifference(sequence, first)).isLessThan(1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.999, 1 - 1e-7, 1 - 1e-12, 1})
    void newtonConvergesUpToNormOne(double norm) {
        for (int degree : new int[] {0, 1, 100, 301}) {
            PhaseProblem problem = problem(degree, norm);
            assertThat(DirectProduct.error(new NewtonSolver().solve(problem), problem.b()))
                    .isLessThan(1e-12);
        }
    }

    @Test
    void newtonConvergesOnAChebyshevPolynomialThatTouchesOneEverywhere() {
        double[] b = new double[102];
        b[0] = 0.5;
        b[101] = 0.5;
        PhaseProblem problem = new PhaseProblem(ComplexVector.of(b), 1, 1e-11);
        assertThat(DirectProduct.error(new NewtonSolver().solve(problem), problem.b()))
                .isLessThan(1e-12);
    }

    @Test
    void theFixedPointIterationSaysThatItDoesNotConvergeAtNormOne() {
        assertThatThrownBy(() -> new FastFixedPointSolver().solve(problem(30, 1)))
                .isInstanceOfSatisfying(
                        JobException.class, e -> assertThat(e.code()).isEqualTo(ProblemCode.NOT_CONVERGED))
                .hasMessageContainingAll("fast-fixed-point", "least error", "newton");
    }

    @Test
    void noneClaimsAnAccuracyThatItDidNotReach() {
        PhaseProblem impossible = new PhaseProblem(ComplexVector.of(0.4, 0.3, 0.4), 1, 1e-10);
        for (InverseSolver.Direct solver : SOLVERS) {
            assertThatThrownBy(() -> solver.solve(impossible)).hasMessageContaining("did not converge");
        }
    }

    @Test
    void allRefuseAPolynomialThatIsNotRealAndSymmetric() {
        for (InverseSolver.Direct solver : SOLVERS) {
            assertThat(solver.refusal(problem(5, 0.5))).isEmpty();
            assertThat(solver.refusal(new PhaseProblem(ComplexVector.of(0.1, 0.2), 0.3, 1e-10))
                            .orElseThrow())
                    .contains("symmetric", "inlfft");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 7})
    void theJacobianMatchesDifferenceQuotients(int degree) {
        SymmetricSystem system = new SymmetricSystem("test", problem(degree, 0.5));
        ChebyshevNodes nodes = new ChebyshevNodes(system);
        double[] phases = new SplittableRandom(1).doubles(system.unknowns()).toArray();
        double[] here = nodes.values(system.residual(phases));
        nodes.forEachRow(phases, (node, row) -> {
            for (int k = 0; k < row.length; k++) {
                double[] moved = phases.clone();
                moved[k] += 1e-7;
                assertThat(row[k])
                        .isCloseTo((nodes.values(system.residual(moved))[node] - here[node]) / 1e-7, within(1e-6));
            }
        });
    }

    private static PhaseProblem problem(int degree, double norm) {
        return new PhaseProblem(RandomPolynomials.realSymmetric(degree, norm, degree), norm, 1e-11);
    }
}

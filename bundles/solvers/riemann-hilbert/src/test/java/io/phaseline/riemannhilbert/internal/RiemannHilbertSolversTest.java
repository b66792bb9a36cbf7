package io.phaseline.riemannhilbert.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.solver.ComplementaryPair;
import io.phaseline.api.solver.InverseSolver;
import io.phaseline.api.solver.PhaseProblem;
import io.phaseline.numerics.nlft.ForwardTransform;
import io.phaseline.testkit.DirectPolynomial;
import io.phaseline.testkit.DirectProduct;
import io.phaseline.testkit.RandomPolynomials;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RiemannHilbertSolversTest {
    private static final List<InverseSolver> SOLVERS = List.of(new RiemannHilbertSolver(), new HalfCholeskySolver());

    @Property(tries = 20, seed = "1")
    void bothRecoverTheSequence(@ForAll @IntRange(max = 150) int degree, @ForAll boolean real) {
        ComplexVector sequence =
                real ? RandomPolynomials.real(degree, 1, degree) : RandomPolynomials.complex(degree, 1, degree);
        for (InverseSolver solver : SOLVERS) {
            ComplexVector found = invert(solver, ForwardTransform.of(sequence));
            assertThat(DirectPolynomial.largestDifference(found, sequence)).isLessThan(1e-14);
            assertThat(found.isReal()).isEqualTo(real);
        }
    }

    @Test
    void halfCholeskyStaysAccurateAtHighDegree() {
        ComplementaryPair pair = ForwardTransform.of(RandomPolynomials.complex(5000, 1, 1));
        assertThat(DirectProduct.error(invert(new HalfCholeskySolver(), pair), pair.b()))
                .isLessThan(1e-12);
    }

    @Test
    void bothSolveAFilterOfNormOne() {
        ComplementaryPair pair = new ComplementaryPair(ComplexVector.of(0.5, 0.5), ComplexVector.of(0.5, -0.5));
        for (InverseSolver solver : SOLVERS) {
            assertThat(DirectProduct.error(invert(solver, pair), pair.b())).isLessThan(1e-15);
        }
    }

    @Test
    void aDegreeOutOfReachIsRefusedWithABetterChoice() {
        assertThat(new RiemannHilbertSolver().refusal(ofDegree(100_000)).orElseThrow())
                .contains("100000", "inlfft");
        assertThat(new HalfCholeskySolver().refusal(ofDegree(100_000))).isEmpty();
        assertThat(new HalfCholeskySolver().refusal(ofDegree(1_000_000)).orElseThrow())
                .contains("inlfft");
    }

    @Test
    void bothSayWhenAComplementFarFromOuterDefeatsThem() {
        ComplementaryPair pair = ForwardTransform.of(RandomPolynomials.complex(100, 30, 1));
        for (InverseSolver solver : SOLVERS) {
            assertThatThrownBy(() -> invert(solver, pair))
                    .isInstanceOfSatisfying(
                            JobException.class, e -> assertThat(e.code()).isEqualTo(ProblemCode.NOT_CONVERGED))
                    .hasMessageContainingAll(solver.name(), "not outer");
        }
    }

    private static PhaseProblem ofDegree(int degree) {
        return new PhaseProblem(ComplexVector.of(0.5).slice(0, degree + 1), 0.5, 1e-10);
    }

    private static ComplexVector invert(InverseSolver solver, ComplementaryPair pair) {
        return solver.invert(RandomPolynomials.problem(pair.b(), 1e-10), pair);
    }
}

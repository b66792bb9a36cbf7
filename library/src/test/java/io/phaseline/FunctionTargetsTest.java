package io.phaseline;

import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Convention;
import io.phaseline.api.Job;
import io.phaseline.api.Phases;
import io.phaseline.api.Result;
import io.phaseline.api.Target;
import io.phaseline.testkit.Complex;
import io.phaseline.testkit.DenseMatrix;
import io.phaseline.testkit.DirectProduct;
import io.phaseline.testkit.PortableCircuit;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

/** Functions at the sizes that are hard to complete, from target to phases, judged by direct products. */
class FunctionTargetsTest {
    private static final Phaseline PHASELINE = new Phaseline();

    private static Result.Success assertImplemented(Target target, DoubleFunction<Complex> wanted, double... xs) {
        Result.Success result = PHASELINE.solve(Job.of(target)).orThrow();
        double[] angles = Arrays.stream(xs).map(Math::acos).toArray();
        Complex[] found = DirectProduct.at(result.phases(), result.lowestPower(), angles);
        for (int k = 0; k < xs.length; k++) {
            assertThat(found[k].distanceTo(wanted.apply(Math.cos(angles[k])).times(result.scale())))
                    .as("error at x = %s", xs[k])
                    .isLessThanOrEqualTo(1e-10);
        }
        return result;
    }

    @Test
    void evolutionForMinusOneHundredThousandIsSolved() {
        assertImplemented(
                Target.of("hamiltonian-simulation").with("time", -1e5), x -> Complex.cis(1e5 * x), 1, 0.01, -0.3);
    }

    @Test
    void inversionAtKappaTenThousandIsSolved() {
        assertImplemented(Target.of("inverse").with("kappa", 1e4), x -> new Complex(1 / x, 0), 1e-4, -3e-4, 0.7);
    }

    @Test
    void signAndInverseNearDegreeTwoThousandAreSolved() {
        double[] xs = {-1, -0.013, 0.013, 0.0131, 0.02, 0.5};
        Result.Success sign =
                assertImplemented(Target.of("sign").with("gap", 0.013), x -> new Complex(Math.signum(x), 0), xs);
        Result.Success inverse =
                assertImplemented(Target.of("inverse").with("kappa", 1 / 0.013), x -> new Complex(1 / x, 0), xs);
        assertThat(Math.max(sign.degree(), inverse.degree())).isLessThan((int) (1.1 * Math.log(1e10) / 0.013));
        assertThat(inverse.scale()).isGreaterThanOrEqualTo(0.49 * 0.013);
    }

    @Test
    void aSignTooSharpForMinimaxIsSolvedByItsSeries() {
        assertImplemented(Target.of("sign").with("gap", 1e-3), x -> new Complex(Math.signum(x), 0), 1e-3, -0.002, 1);
    }

    @Test
    void aDeconvolutionUndoesItsConvolution() {
        ComplexVector taps = ComplexVector.of(new double[] {0.3, 1, -0.2}, new double[] {0, 0.2, 0.1});
        Target target =
                Target.of("deconvolution").with("taps", taps).with("offset", 3).with("qubits", 3);
        Result.Success result = PHASELINE.solve(Job.of(target)).orThrow();
        DenseMatrix product = PortableCircuit.blockOf(result.circuit()).times(DenseMatrix.circulant(8, taps, 3));
        assertThat(product.distanceTo(DenseMatrix.circulant(8, ComplexVector.of(result.scale()), 0)))
                .isLessThan(1e-10);
    }

    /** Infinite QSP: counted from the middle, the symmetric phases of a smooth function have a limit in ℓ¹. */
    @Test
    void thePhasesOfASmoothFunctionConvergeAsTheToleranceTightens() {
        ComplexVector limit = phasesOfSmoothFunction(1e-13);
        int lastSize = 0;
        for (double tolerance : new double[] {1e-2, 1e-4, 1e-6, 1e-8, 1e-10}) {
            ComplexVector phases = phasesOfSmoothFunction(tolerance);
            int skipped = (limit.size() - phases.size()) / 2;
            double distance = 0;
            for (int k = 0; k < limit.size(); k++) {
                boolean shared = k >= skipped && k < skipped + phases.size();
                distance += Math.abs(limit.re(k) - (shared ? phases.re(k - skipped) : 0));
            }
            assertThat(phases.size()).isGreaterThan(lastSize);
            assertThat(distance).isLessThan(4 * tolerance);
            lastSize = phases.size();
        }
    }

    private static ComplexVector phasesOfSmoothFunction(double tolerance) {
        Job job = Job.builder(Target.of("expression").with("formula", "0.6 / (1 + 16 * x^2)"))
                .convention(Convention.WX_SYMMETRIC)
                .tolerance(tolerance)
                .build();
        return ((Phases.Angles) PHASELINE.solve(job).orThrow().phases()).phi();
    }
}

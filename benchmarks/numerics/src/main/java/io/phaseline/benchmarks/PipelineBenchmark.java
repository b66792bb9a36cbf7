package io.phaseline.benchmarks;

import io.phaseline.Phaseline;
import io.phaseline.api.ComplexVector;
import io.phaseline.api.Job;
import io.phaseline.api.Result;
import io.phaseline.api.Target;
import io.phaseline.testkit.RandomPolynomials;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The four numerical stages, check included, on a random target of norm 0.5 in its default convention. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls prepare.
public class PipelineBenchmark {
    @Param({"complex", "symmetric"})
    public String target;

    @Param({"10000", "1048575"})
    public int degree;

    @Param("1e-10")
    public double tolerance;

    private final Phaseline phaseline = new Phaseline();
    private Job job;
    private Result.Success last;

    @Setup
    public void prepare() {
        Target random = target.equals("complex")
                ? Target.of("polynomial").with("coefficients", RandomPolynomials.complex(degree, 0.5, 1))
                : Target.of("chebyshev")
                        .with("coefficients", chebyshev(RandomPolynomials.realSymmetric(degree, 0.5, 1)));
        job = Job.builder(random).tolerance(tolerance).build();
    }

    /** Returns the Chebyshev series of w^(-d/2) b(w) at w = exp(2i arccos x). */
    static ComplexVector chebyshev(ComplexVector b) {
        int degree = b.size() - 1;
        double[] series = new double[degree + 1];
        for (int k = 0; k <= degree; k++) {
            series[Math.abs(2 * k - degree)] += b.re(k);
        }
        return ComplexVector.wrap(series, null);
    }

    @Benchmark
    public Result solve() {
        last = phaseline.solve(job).orThrow();
        return last;
    }

    @TearDown
    public void showStages() {
        StringBuilder stages = new StringBuilder();
        last.trace()
                .timingsMs()
                .forEach((step, time) -> stages.append(String.format(Locale.ROOT, "%s %.2f ms, ", step.key(), time)));
        System.out.printf(
                Locale.ROOT,
                "%n  last job: %serror %.1e%n",
                stages,
                last.error().total());
    }
}

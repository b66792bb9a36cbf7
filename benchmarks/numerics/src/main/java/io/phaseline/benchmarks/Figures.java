package io.phaseline.benchmarks;

import io.phaseline.numerics.Fourier;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs the benchmarks together and prints their results as the tables of docs/performance.md. */
public final class Figures {
    private Figures() {}

    public static void main(String[] args) throws RunnerException {
        double unit = only(options(UnitBenchmark.class));
        StringBuilder report = new StringBuilder();
        line(report, "%s on Java %s; one unit is %.1f ms%n", Fourier.implementation(), Runtime.version(), unit);
        if (List.of(args).contains("largest")) {
            largest(report, unit);
        } else {
            pipeline(report, unit);
            floor(report, unit);
            convolution(report);
        }
        System.out.print("\n" + report);
    }

    private static void pipeline(StringBuilder report, double unit) throws RunnerException {
        Collection<RunResult> results =
                run(options(PipelineBenchmark.class).jvmArgsAppend("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"));
        Map<Integer, Double> symmetric = scores(results, "degree", "symmetric");
        line(report, "| degree | complex, ms | units | real symmetric, ms | of complex |");
        line(report, "| ---: | ---: | ---: | ---: | ---: |");
        scores(results, "degree", "complex").forEach((degree, time) -> {
            double real = symmetric.getOrDefault(degree, Double.NaN);
            line(report, "| %,d | %.1f | %.1f | %.1f | %.2f |", degree, time, time / unit, real, real / time);
        });
    }

    private static void floor(StringBuilder report, double unit) throws RunnerException {
        double whole = only(options(PipelineBenchmark.class)
                .param("target", "complex")
                .param("degree", "1048575")
                .jvmArgsAppend(
                        "-Xms1g",
                        "-Xmx1g",
                        "-XX:+AlwaysPreTouch",
                        "-Djava.util.concurrent.ForkJoinPool.common.parallelism=0"));
        double transforms = only(options(FloorBenchmark.class));
        line(
                report,
                "%none thread at degree 2^20 - 1: %.0f units, and its transforms alone %.0f",
                whole / unit,
                transforms / unit);
    }

    private static void largest(StringBuilder report, double unit) throws RunnerException {
        Collection<RunResult> results = run(options(PipelineBenchmark.class)
                .param("target", "complex")
                .param("degree", "1048575", "16777215")
                .param("tolerance", "1e-8")
                .warmupIterations(2)
                .warmupTime(TimeValue.seconds(5))
                .measurementIterations(3)
                .jvmArgsAppend("-Xms16g", "-Xmx16g", "-XX:+AlwaysPreTouch"));
        scores(results, "degree", "complex")
                .forEach((degree, time) -> line(report, "degree %,d: %.0f ms, %.0f units", degree, time, time / unit));
    }

    private static void convolution(StringBuilder report) throws RunnerException {
        Collection<RunResult> results = run(options(ConvolutionBenchmark.class));
        Map<Integer, Double> ours = scores(results, "log2Length", "kernel");
        line(report, "%n| length | JTransforms, µs | kernel, µs | times as fast |");
        line(report, "| ---: | ---: | ---: | ---: |");
        scores(results, "log2Length", "jtransforms").forEach((bits, time) -> {
            double kernel = ours.getOrDefault(bits, Double.NaN);
            line(report, "| 2^%d | %.1f | %.1f | %.1f |", bits, time, kernel, time / kernel);
        });
    }

    /** Returns the scores of one variant, a method or a target, by the value of a parameter. */
    private static Map<Integer, Double> scores(Collection<RunResult> results, String parameter, String variant) {
        Map<Integer, Double> scores = new TreeMap<>();
        for (RunResult result : results) {
            if (result.getParams().getBenchmark().endsWith(variant)
                    || variant.equals(result.getParams().getParam("target"))) {
                scores.put(Integer.valueOf(result.getParams().getParam(parameter)), score(result));
            }
        }
        return scores;
    }

    private static ChainedOptionsBuilder options(Class<?> benchmark) {
        return new OptionsBuilder().include(benchmark.getName()).shouldFailOnError(true);
    }

    private static Collection<RunResult> run(ChainedOptionsBuilder options) throws RunnerException {
        return new Runner(options.build()).run();
    }

    private static double only(ChainedOptionsBuilder options) throws RunnerException {
        return score(run(options).iterator().next());
    }

    static double score(RunResult result) {
        return result.getPrimaryResult().getStatistics().getPercentile(50);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void line(StringBuilder report, String format, Object... values) {
        report.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}

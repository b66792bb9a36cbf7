package io.phaseline.benchmarks.service;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Job;
import io.phaseline.api.Result;
import io.phaseline.api.Target;
import io.phaseline.codec.JobCodec;
import io.phaseline.kafka.JobClient;
import io.phaseline.kafka.KafkaSettings;
import io.phaseline.kafka.Submission;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Times jobs through the shipped container and broker, with the client on the same machine. Run it with
 * benchmarks/service/run; docs/operations.md has the method.
 */
public final class ServiceBenchmark {
    private static final List<String> PARTS = List.of("large", "small", "idle");
    private static final int SMALL_DEGREE = 100;
    private static final int LARGE_DEGREE = 1_000_000;
    private static final int BATCH = 5000;
    private static final int WARM_UP_BATCHES = 4;
    private static final int TIMED_RUNS = 3;
    private static final int LONE_JOBS = 101;
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final String launcher;
    private final Path data = Path.of(System.getenv("PHASELINE_DATA"));
    private int jobs;

    private ServiceBenchmark(String launcher) {
        this.launcher = launcher;
    }

    /** Takes the launcher, this program's own jar, and the parts to run. */
    public static void main(String[] arguments) throws Exception {
        ServiceBenchmark benchmark = new ServiceBenchmark(arguments[0]);
        List<String> named = List.of(arguments).subList(2, arguments.length);
        List<String> parts = named.isEmpty() ? PARTS : named;
        if (!PARTS.containsAll(parts)) {
            throw new IllegalArgumentException("the parts are " + PARTS + ", not " + named);
        }
        print("%d cores, Java %s", Runtime.getRuntime().availableProcessors(), Runtime.version());
        benchmark.command("up");
        if (parts.contains("large")) {
            benchmark.large();
        }
        String address = "127.0.0.1:" + System.getenv("PHASELINE_KAFKA_PORT");
        try (JobClient client = JobClient.connect(KafkaSettings.of(Map.of("bootstrap.servers", address)))) {
            if (parts.contains("small")) {
                benchmark.small(client, "to checked phases", ServiceBenchmark::polynomial);
                benchmark.small(client, "to a circuit on 4 qubits", ServiceBenchmark::diagonal);
            }
            if (parts.contains("idle")) {
                benchmark.deployIdleStages(client, arguments[1]);
                benchmark.small(client, "stages that do nothing", ServiceBenchmark::polynomial);
            }
        }
        benchmark.lookUp();
    }

    private void lookUp() throws Exception {
        if (jobs > 0) {
            command("down");
            command("up");
            double seconds = seconds(() -> command("result", "--json", "job-1"));
            print("the oldest of %d results, by `result` after a restart: %.1f s", jobs, seconds);
        }
    }

    private void small(JobClient client, String title, IntFunction<Target> target) throws Exception {
        double[] rates = new double[WARM_UP_BATCHES + TIMED_RUNS];
        for (int round = 0; round < rates.length; round++) {
            List<byte[]> batch =
                    IntStream.range(0, BATCH).mapToObj(k -> job(target)).toList();
            rates[round] = BATCH / seconds(() -> results(client, batch));
        }
        double[] latencies = new double[LONE_JOBS];
        for (int k = 0; k < LONE_JOBS; k++) {
            List<byte[]> lone = List.of(job(target));
            latencies[k] = 1e3 * seconds(() -> results(client, lone));
        }
        print(
                "degree %d, %-25s %5.0f jobs/s (first batch %.0f), lone job %.0f ms",
                SMALL_DEGREE,
                title + ":",
                median(Arrays.copyOfRange(rates, WARM_UP_BATCHES, rates.length)),
                rates[0],
                median(latencies));
    }

    private void large() throws Exception {
        Target target = Target.of("polynomial").with("coefficients", coefficients(LARGE_DEGREE, 0));
        Job job = Job.builder(target).id("large").tolerance(1e-9).build();
        String file =
                Files.write(data.resolve("large.json"), JobCodec.write(job)).toString();
        double[] direct = new double[TIMED_RUNS];
        double[] served = new double[TIMED_RUNS];
        for (int k = 0; k < TIMED_RUNS; k++) {
            direct[k] = seconds(() -> command("solve", "--json", file));
            served[k] = seconds(() -> command("run", "--json", file));
        }
        print(
                "degree %d: solve %.1f s, run %.1f s (first on a new instance %.1f s), ratio %.2f",
                LARGE_DEGREE, median(direct), median(served), served[0], median(served) / median(direct));
    }

    private void deployIdleStages(JobClient client, String jar) throws Exception {
        command("deploy", jar);
        Result probe = results(client, List.of(job(ServiceBenchmark::polynomial)));
        if (probe.trace().solvers().values().stream()
                .anyMatch(solver -> !solver.name().equals(IdleStages.NAME))) {
            throw new IllegalStateException("a real stage still ran: " + probe.trace());
        }
    }

    /** Submits the jobs, reads every result, which must be a success, and returns the last. */
    private static Result results(JobClient client, List<byte[]> batch) throws InterruptedException {
        List<Result> results = new ArrayList<>();
        for (Submission submission : client.submitAll(batch)) {
            results.clear();
            results.add(client.await(submission, PATIENCE, stage -> {})
                    .orElseThrow()
                    .orThrow());
        }
        return results.get(0);
    }

    private byte[] job(IntFunction<Target> target) {
        jobs++;
        return JobCodec.write(Job.builder(target.apply(jobs)).id("job-" + jobs).build());
    }

    private static Target polynomial(int seed) {
        return Target.of("polynomial").with("coefficients", coefficients(SMALL_DEGREE, seed));
    }

    /** The kind scales its polynomial to norm 1, so these jobs are harder as well as one stage longer. */
    private static Target diagonal(int seed) {
        return Target.of("diagonal")
                .with("coefficients", coefficients(SMALL_DEGREE, seed))
                .with("qubits", 4);
    }

    /** The largest of n Gaussian moduli is about √(ln n) times their root mean square, so the norm is near 0.5. */
    private static ComplexVector coefficients(int degree, int seed) {
        Random random = new Random(seed);
        double deviation = 0.5 / Math.sqrt(2 * (degree + 1) * (Math.log(degree) + 2));
        double[] re = new double[degree + 1];
        double[] im = new double[degree + 1];
        Arrays.setAll(re, k -> deviation * random.nextGaussian());
        Arrays.setAll(im, k -> deviation * random.nextGaussian());
        return ComplexVector.wrap(re, im);
    }

    private int command(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(launcher));
        command.addAll(List.of(arguments));
        Path errors = data.resolve("command.err");
        int status = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(errors.toFile())
                .start()
                .waitFor();
        if (status != 0) {
            throw new IOException(command + " failed: " + Files.readString(errors));
        }
        return status;
    }

    private static double seconds(Callable<?> work) throws Exception {
        long start = System.nanoTime();
        work.call();
        return (System.nanoTime() - start) / 1e9;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be this module's only use of its library.
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}

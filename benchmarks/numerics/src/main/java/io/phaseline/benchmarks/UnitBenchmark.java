package io.phaseline.benchmarks;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.jtransforms.fft.DoubleFFT_1D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The unit of time: one single-threaded JTransforms complex FFT of length 2^20. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class UnitBenchmark {
    private static final int LENGTH = 1 << 20;

    private final DoubleFFT_1D plan = new DoubleFFT_1D(LENGTH);
    private final double[] input = new Random(1).doubles(2 * LENGTH).toArray();
    private final double[] data = input.clone();

    @Setup(Level.Invocation)
    public void refill() {
        ConcurrencyUtils.setNumberOfThreads(1);
        System.arraycopy(input, 0, data, 0, data.length);
    }

    @Benchmark
    public double[] fft() {
        plan.complexForward(data);
        return data;
    }
}

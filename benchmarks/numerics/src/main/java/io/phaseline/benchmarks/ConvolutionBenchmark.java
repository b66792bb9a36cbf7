package io.phaseline.benchmarks;

import io.phaseline.numerics.kernel.FourierKernel;
import io.phaseline.numerics.kernel.Kernels;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.jtransforms.fft.DoubleFFT_1D;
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
import org.openjdk.jmh.annotations.Warmup;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** A cyclic complex convolution on one thread: copy, two transforms, a product and an inverse, each in its own layout. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 9, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls prepare.
public class ConvolutionBenchmark {
    @Param({"8", "9", "10", "11", "12", "13", "14", "15", "16"})
    public int log2Length;

    private int n;
    private int stride;
    private DoubleFFT_1D plan;
    private double[] input;
    private double[] data;

    @Setup
    public void prepare() {
        ConcurrencyUtils.setNumberOfThreads(1);
        n = 1 << log2Length;
        stride = Kernels.stride(n);
        plan = new DoubleFFT_1D(n);
        input = new Random(1).doubles(Kernels.LEAD + 4 * stride).toArray();
        data = input.clone();
    }

    @Benchmark
    public double[] jtransforms() {
        double[] x = data;
        System.arraycopy(input, 0, x, 0, 4 * n);
        plan.complexForward(x, 0);
        plan.complexForward(x, 2 * n);
        for (int j = 0; j < 2 * n; j += 2) {
            double real = x[j];
            x[j] = real * x[2 * n + j] - x[j + 1] * x[2 * n + j + 1];
            x[j + 1] = real * x[2 * n + j + 1] + x[j + 1] * x[2 * n + j];
        }
        plan.complexInverse(x, 0, true);
        return x;
    }

    @Benchmark
    public double[] kernel() {
        FourierKernel fourier = Kernels.ACTIVE.fourier();
        int first = Kernels.LEAD;
        int second = first + 2 * stride;
        System.arraycopy(input, 0, data, 0, data.length);
        fourier.forward(data, first, first + stride, n, 0);
        fourier.forward(data, second, second + stride, n, 0);
        Kernels.ACTIVE.elementary().multiply(data, first, second, stride, n);
        fourier.inverse(data, first, first + stride, n, 0);
        return data;
    }
}

package io.phaseline.benchmarks;

import io.phaseline.numerics.kernel.Column;
import io.phaseline.numerics.kernel.FourierKernel;
import io.phaseline.numerics.kernel.Kernels;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The Fourier transforms of a complex job of degree 2^20 - 1 and norm 0.5, on one thread and with nothing between. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class FloorBenchmark {
    private static final int TERMS = 1 << 20;
    private static final int LEAF = 64;

    /** The norm takes 4, Weiss 16 for the logarithm, 8 for the exponential and 4 for the residual, and the check 2. */
    private static final int FULL_LENGTH_TRANSFORMS = 34;

    private final FourierKernel fourier = Kernels.ACTIVE.fourier();
    private final Column column = Column.withRoom(TERMS);

    @Benchmark
    public Column transforms() {
        pairs(TERMS, FULL_LENGTH_TRANSFORMS / 2);
        for (int length = 2 * LEAF; length <= TERMS; length *= 2) {
            int nodes = TERMS / length;
            // The inverse takes 6 of a node's length and the check 2; its last node on each level needs no product.
            pairs(length, 4 * nodes - 1);
            // Each of the two extends both children's spectra, and a leaf has no spectrum to start from.
            pairs(length / 2, (length == 2 * LEAF ? 8 : 4) * nodes - 1);
        }
        return column;
    }

    private void pairs(int length, int count) {
        for (int k = 0; k < count; k++) {
            fourier.forward(column.data, column.bRe, column.bIm, length, 0);
            fourier.inverse(column.data, column.bRe, column.bIm, length, 0);
        }
    }
}

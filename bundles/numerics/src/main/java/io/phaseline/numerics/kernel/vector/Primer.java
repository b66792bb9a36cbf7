package io.phaseline.numerics.kernel.vector;

import static io.phaseline.numerics.kernel.vector.VectorKernels.LANES;

import io.phaseline.numerics.kernel.Column;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/**
 * Has the kernels of a job compiled before the first long transform. Until then, vector code is hundreds of times slower, and
 * running it on real data also sets the compiler to work on the Vector API's fallbacks and on each loop twice.
 *
 * <p>A call on no data costs nothing and still counts towards compiling. That works only with the launcher's compiler
 * flags, so the launcher also sets the property that says how many calls it takes. Without it, nothing is primed.
 */
final class Primer {
    private static final int CALLS = Integer.getInteger("phaseline.vector.primingCalls", 0);

    /** The compiler must see each loop go round, so one call in this many has data. */
    private static final int CALLS_PER_SAMPLE = 60;

    /** A job with only shorter transforms ends sooner than the priming would. */
    private static final int LONG_TRANSFORM = 512;

    private static final int KERNELS = 18;
    private static final int PLANE = 8 * LANES;
    private static final Round LOADING = new Round();
    private static final Round COMPILING = new Round();

    private final double[] x = new double[4 * PLANE];
    private final Column column = new Column(x, 0, PLANE);
    private final VectorColumns columns = new VectorColumns();
    private final VectorElementary math = new VectorElementary();

    private Primer() {}

    /** Returns when a transform of this length may start. */
    static void before(int length) {
        if (CALLS > 0 && length >= LONG_TRANSFORM && COMPILING.unfinished.getCount() > 0) {
            Primer primer = new Primer();
            // A class that loads later would void the code that has been compiled by then.
            LOADING.share(kernel -> primer.call(kernel, LANES));
            COMPILING.share(primer::compile);
        }
    }

    private void compile(int kernel) {
        for (int call = 0; call < CALLS; call++) {
            call(kernel, call % CALLS_PER_SAMPLE == CALLS_PER_SAMPLE / 2 ? 2 * LANES : 0);
        }
    }

    private void call(int kernel, int count) {
        switch (kernel) {
            case 0 -> Butterflies.split4(x, 0, PLANE, 4 * count, LANES, x, 0);
            case 1 -> Butterflies.join4(x, 0, PLANE, 4 * count, LANES, x, 0);
            case 2 -> Butterflies.split2(x, 0, PLANE, count, 0);
            case 3 -> Butterflies.join2(x, 0, PLANE, count, 0);
            case 4 -> LaneTransform.forward(x, 0, PLANE, count, 0);
            case 5 -> LaneTransform.inverse(x, 0, PLANE, count, 0, 1);
            case 6 -> Twist.multiply(x, 0, PLANE, count, x, x);
            case 7 -> math.log(x, 0, count);
            case 8 -> math.exp(x, 0, count);
            case 9 -> math.polar(x, 0, PLANE, count);
            case 10 -> math.atan2(x, 0, PLANE, count);
            case 11 -> columns.merge(column, column, column, 0, count, 1, 0, 1);
            case 12 -> columns.strip(column, column, 0, count, 1, 0, 1);
            case 13 -> columns.rotate(column, 0, count, 1, 0, 0, 1);
            case 14 -> columns.rotateReal(column, 0, count, 1, 0, 1);
            case 15 -> math.squaredModulus(x, 0, PLANE, count);
            case 16 -> math.complement(x, 0, count, 0);
            default -> math.addScaled(x, 0, PLANE, count, 1);
        }
    }

    /** One pass over the kernels, which the threads that come together share and all wait for. */
    private static final class Round {
        private final AtomicInteger next = new AtomicInteger();
        private final CountDownLatch unfinished = new CountDownLatch(KERNELS);

        void share(IntConsumer work) {
            for (int kernel = next.getAndIncrement(); kernel < KERNELS; kernel = next.getAndIncrement()) {
                try {
                    work.accept(kernel);
                } finally {
                    unfinished.countDown();
                }
            }
            try {
                unfinished.await();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}

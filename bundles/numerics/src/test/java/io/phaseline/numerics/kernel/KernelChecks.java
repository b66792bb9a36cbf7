package io.phaseline.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.jtransforms.fft.DoubleFFT_1D;

/** The checks that every set of kernels must pass. It is loaded afresh for each vector width. */
public final class KernelChecks {
    private static final int COUNT = 512;

    private final Kernels kernels;
    private final Random random = new Random(1);

    public KernelChecks(boolean portable) {
        kernels = portable ? Kernels.portable("under test") : Kernels.ACTIVE;
    }

    /** Runs every check, and returns which kernels passed. */
    public String run() {
        for (int n = 1; n <= 1 << 15; n *= 2) {
            for (long block : n <= 1 << 13 ? new long[] {0, 2, 37} : new long[] {1}) {
                transformAgreesWithJTransforms(n, block);
            }
        }
        functionsAgreeWithMath();
        argumentsAgreeWithMath();
        columnsAgreeWithPlainJava(1);
        columnsAgreeWithPlainJava(-1);
        return kernels.description();
    }

    private void transformAgreesWithJTransforms(int n, long block) {
        double[] x = random.doubles(2 * n + 3, -1, 1).toArray();
        double[] original = x.clone();
        // Block k is the ordinary grid turned by its first point, w_(kn).
        double turn = Long.reverse(block * n) * 0x1p-64;
        double[] expected = new double[2 * n];
        for (int j = 0; j < n; j++) {
            double angle = 2 * Math.PI * (turn * j - Math.rint(turn * j));
            expected[2 * j] = x[1 + j] * Math.cos(angle) - x[2 + n + j] * Math.sin(angle);
            expected[2 * j + 1] = x[1 + j] * Math.sin(angle) + x[2 + n + j] * Math.cos(angle);
        }
        new DoubleFFT_1D(n).complexInverse(expected, false);

        kernels.fourier().forward(x, 1, 2 + n, n, block);
        double worst = 0;
        for (int j = 0; j < n; j++) {
            int natural = n == 1 ? 0 : Integer.reverse(j) >>> (Integer.numberOfLeadingZeros(n) + 1);
            worst = Math.max(
                    worst, Math.hypot(x[1 + j] - expected[2 * natural], x[2 + n + j] - expected[2 * natural + 1]));
        }
        assertThat(worst).as("length %d, block %d", n, block).isLessThan(3e-15 * Math.sqrt(n));

        kernels.fourier().inverse(x, 1, 2 + n, n, block);
        assertThat(distance(x, original))
                .as("back from length %d, block %d", n, block)
                .isLessThan(3e-15);
    }

    private void functionsAgreeWithMath() {
        double[] exponents = random.doubles(COUNT, -700, 700)
                .map(e -> e * Math.pow(random.nextDouble(), 8))
                .toArray();
        double[] powers = exponents.clone();
        kernels.elementary().exp(powers, 0, COUNT);
        assertUlps(exponents, powers, 0, Math::exp);
        double[] logarithms = powers.clone();
        kernels.elementary().log(logarithms, 0, COUNT);
        assertUlps(powers, logarithms, 0, Math::log);

        double[] angles = random.doubles(COUNT, -1e6, 1e6)
                .map(e -> e * Math.pow(random.nextDouble(), 16))
                .toArray();
        for (int k = 0; k < 9; k++) {
            angles[k] = (k - 4) * Math.PI / 2;
        }
        double[] polar = new double[2 * COUNT];
        Arrays.fill(polar, 0, COUNT, 2);
        System.arraycopy(angles, 0, polar, COUNT, COUNT);
        kernels.elementary().polar(polar, 0, COUNT, COUNT);
        assertUlps(angles, polar, 0, angle -> 2 * Math.cos(angle));
        assertUlps(angles, polar, COUNT, angle -> 2 * Math.sin(angle));
        assertThat(kernels.elementary().squaredModulus(polar, 0, COUNT, COUNT)).isCloseTo(4, within(4e-15));
    }

    private void argumentsAgreeWithMath() {
        double[] x = random.doubles(2 * COUNT, -1, 1).toArray();
        double[] special = {0.0, -0.0, 1, -1, 1e-300, -1e300};
        for (int k = 0; k < special.length * special.length; k++) {
            x[k] = special[k % special.length];
            x[COUNT + k] = special[k / special.length];
        }
        double[] parts = x.clone();
        kernels.elementary().atan2(x, 0, COUNT, COUNT);
        for (int k = 0; k < COUNT; k++) {
            double expected = Math.atan2(parts[k], parts[COUNT + k]);
            assertThat(x[k])
                    .as("atan2(%s, %s)", parts[k], parts[COUNT + k])
                    .isCloseTo(expected, within(2 * Math.ulp(expected)));
        }
    }

    private void columnsAgreeWithPlainJava(double sign) {
        double[] left = random.doubles(4 * 40, -1, 1).toArray();
        double[] actual = random.doubles(4 * 40, -1, 1).toArray();
        double[] expected = actual.clone();
        exercise(kernels.columns(), new Column(left, 0, 40), new Column(actual, 0, 40), sign);
        exercise(new PortableColumns(), new Column(left, 0, 40), new Column(expected, 0, 40), sign);
        assertThat(distance(actual, expected)).isLessThan(1e-14);
    }

    private static void exercise(ColumnKernel kernel, Column left, Column column, double sign) {
        kernel.rotate(column, 3, 24, 0.7, -0.5, 0.3, sign);
        kernel.rotateReal(column, 5, 16, 0.6, 0.8, sign);
        kernel.merge(left, column, column, 8, 24, 0.6, 0.8, sign);
        kernel.strip(left, column, 0, 24, 0.8, -0.6, sign);
    }

    private static void assertUlps(double[] arguments, double[] values, int at, DoubleUnaryOperator reference) {
        for (int k = 0; k < arguments.length; k++) {
            double expected = reference.applyAsDouble(arguments[k]);
            assertThat(values[at + k]).as("at %s", arguments[k]).isCloseTo(expected, within(2 * Math.ulp(expected)));
        }
    }

    private static double distance(double[] x, double[] y) {
        double worst = 0;
        for (int j = 0; j < x.length; j++) {
            worst = Math.max(worst, Math.abs(x[j] - y[j]));
        }
        return worst;
    }
}

package io.phaseline.numerics.kernel.vector;

import static io.phaseline.numerics.kernel.vector.VectorKernels.LANES;
import static io.phaseline.numerics.kernel.vector.VectorKernels.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.phaseline.numerics.kernel.ElementaryKernel;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/**
 * Range reduction and Taylor series, cut where the next term is below half an ulp. The Vector API's own log, exp and sin
 * give other last bits once they are compiled, which would make a job's phases depend on what ran before it.
 */
final class VectorElementary implements ElementaryKernel {
    /** Adding this rounds to an integer, which the low bits of the sum then hold. */
    private static final double ROUNDER = 0x1.8p52;

    private static final int MANTISSA_BITS = 52;
    private static final long ONE_BITS = Double.doubleToLongBits(1);
    private static final long HALF_ROOT_TWO_BITS = Double.doubleToLongBits(Math.sqrt(0.5));
    private static final double LN2 = 0x1.62e42fefa39efp-1;
    private static final double LN2_REST = 2.3190468138462996e-17;
    private static final double HALF_PI_REST = 6.123233995736766e-17;
    private static final double TAN_EIGHTH_PI = Math.sqrt(2) - 1;

    // Coefficients from the highest power down; the leading terms of each series are added apart.
    private static final double[] ATANH = oddReciprocals(10, 1);
    private static final double[] ATAN = oddReciprocals(20, -1);
    private static final double[] EXP = inverseFactorials(2, 1, 12, 1);
    private static final double[] SIN = inverseFactorials(3, 2, 8, -1);
    private static final double[] COS = inverseFactorials(2, 2, 8, -1);

    /** Returns sign^k / (2k + 1) for k from count down to 1. */
    private static double[] oddReciprocals(int count, double sign) {
        double[] series = new double[count];
        for (int k = 1; k <= count; k++) {
            series[count - k] = Math.pow(sign, k) / (2 * k + 1);
        }
        return series;
    }

    /** Returns sign^(k + 1) / (first + k step)! for k from count - 1 down to 0. */
    private static double[] inverseFactorials(int first, int step, int count, double sign) {
        double[] series = new double[count];
        for (int k = 0; k < count; k++) {
            double factorial = 1;
            for (int factor = 2; factor <= first + k * step; factor++) {
                factorial *= factor;
            }
            series[count - 1 - k] = Math.pow(sign, k + 1) / factorial;
        }
        return series;
    }

    /** With x = 2^e m and m in [√½, √2), log x = e ln 2 + 2 atanh((m - 1) / (m + 1)). */
    @Override
    public void log(double[] x, int at, int count) {
        for (int j = at; j < at + count; j += LANES) {
            LongVector bits = fromArray(SPECIES, x, j).reinterpretAsLongs().add(ONE_BITS - HALF_ROOT_TWO_BITS);
            DoubleVector exponent = bits.lanewise(LSHR, MANTISSA_BITS)
                    .add(Double.doubleToRawLongBits(ROUNDER))
                    .reinterpretAsDoubles()
                    .sub(ROUNDER + Double.MAX_EXPONENT);
            DoubleVector m =
                    bits.and((1L << MANTISSA_BITS) - 1).add(HALF_ROOT_TWO_BITS).reinterpretAsDoubles();
            DoubleVector s = m.sub(1).div(m.add(1));
            DoubleVector square = s.mul(s);
            DoubleVector sum = broadcast(SPECIES, ATANH[0]);
            for (int k = 1; k < ATANH.length; k++) {
                sum = sum.fma(square, broadcast(SPECIES, ATANH[k]));
            }
            DoubleVector half = sum.mul(square).fma(s, s);
            exponent.fma(broadcast(SPECIES, LN2), half.add(half).add(exponent.mul(LN2_REST)))
                    .intoArray(x, j);
        }
    }

    /** With x = k ln 2 + r, exp x = 2^k exp r. */
    @Override
    public void exp(double[] x, int at, int count) {
        for (int j = at; j < at + count; j += LANES) {
            DoubleVector argument = fromArray(SPECIES, x, j);
            DoubleVector rounded = argument.mul(1 / LN2).add(ROUNDER);
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector r = k.fma(broadcast(SPECIES, -LN2_REST), k.fma(broadcast(SPECIES, -LN2), argument));
            DoubleVector sum = broadcast(SPECIES, EXP[0]);
            for (int term = 1; term < EXP.length; term++) {
                sum = sum.fma(r, broadcast(SPECIES, EXP[term]));
            }
            DoubleVector power = rounded.reinterpretAsLongs()
                    .lanewise(LSHL, MANTISSA_BITS)
                    .add(ONE_BITS)
                    .reinterpretAsDoubles();
            sum.mul(r).fma(r, r).add(1).mul(power).intoArray(x, j);
        }
    }

    /** With x = k π/2 + r, the two low bits of k say which of ±sin r and ±cos r each result is. */
    @Override
    public void polar(double[] x, int re, int im, int count) {
        for (int j = 0; j < count; j += LANES) {
            DoubleVector angle = fromArray(SPECIES, x, im + j);
            DoubleVector modulus = fromArray(SPECIES, x, re + j);
            DoubleVector rounded = angle.mul(2 / Math.PI).add(ROUNDER);
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector r = k.fma(broadcast(SPECIES, -HALF_PI_REST), k.fma(broadcast(SPECIES, -Math.PI / 2), angle));
            DoubleVector square = r.mul(r);
            DoubleVector odd = broadcast(SPECIES, SIN[0]);
            DoubleVector even = broadcast(SPECIES, COS[0]);
            for (int term = 1; term < SIN.length; term++) {
                odd = odd.fma(square, broadcast(SPECIES, SIN[term]));
                even = even.fma(square, broadcast(SPECIES, COS[term]));
            }
            LongVector sinBits = odd.mul(square).fma(r, r).reinterpretAsLongs();
            LongVector cosBits = even.fma(square, broadcast(SPECIES, 1.0)).reinterpretAsLongs();
            LongVector quadrant = rounded.reinterpretAsLongs();
            LongVector swap = sinBits.lanewise(XOR, cosBits).and(quadrant.and(1).neg());
            LongVector sinSign = quadrant.and(2).lanewise(LSHL, Long.SIZE - 2);
            LongVector cosSign = quadrant.add(1).and(2).lanewise(LSHL, Long.SIZE - 2);
            sinBits.lanewise(XOR, swap)
                    .lanewise(XOR, sinSign)
                    .reinterpretAsDoubles()
                    .mul(modulus)
                    .intoArray(x, im + j);
            cosBits.lanewise(XOR, swap)
                    .lanewise(XOR, cosSign)
                    .reinterpretAsDoubles()
                    .mul(modulus)
                    .intoArray(x, re + j);
        }
    }

    /** The argument is a multiple of π/4, plus or minus the arctangent of a ratio no larger than tan(π/8). */
    @Override
    public void atan2(double[] x, int im, int re, int count) {
        DoubleVector zero = broadcast(SPECIES, 0.0);
        DoubleVector one = broadcast(SPECIES, 1.0);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector imaginary = fromArray(SPECIES, x, im + j);
            DoubleVector real = fromArray(SPECIES, x, re + j);
            DoubleVector height = imaginary.abs();
            DoubleVector width = real.abs();
            VectorMask<Double> steep = width.lt(height);
            DoubleVector small = height.blend(width, steep);
            DoubleVector large = width.blend(height, steep);
            DoubleVector eighths = zero.blend(one, large.mul(TAN_EIGHTH_PI).lt(small));
            DoubleVector t =
                    small.sub(large.mul(eighths)).div(small.fma(eighths, large).blend(one, large.eq(zero)));
            DoubleVector square = t.mul(t);
            DoubleVector sum = broadcast(SPECIES, ATAN[0]);
            for (int k = 1; k < ATAN.length; k++) {
                sum = sum.fma(square, broadcast(SPECIES, ATAN[k]));
            }
            // Mirror in the diagonal where steep, then in the imaginary axis where the real part is negative.
            DoubleVector diagonal = one.blend(broadcast(SPECIES, -1.0), steep);
            DoubleVector axis =
                    real.reinterpretAsLongs().and(Long.MIN_VALUE).or(ONE_BITS).reinterpretAsDoubles();
            eighths = eighths.sub(1).fma(diagonal, one).sub(2).mul(axis).add(2);
            DoubleVector rest = sum.mul(square).fma(t, t).mul(diagonal).fma(axis, eighths.mul(HALF_PI_REST / 2));
            eighths.fma(broadcast(SPECIES, Math.PI / 4), rest)
                    .reinterpretAsLongs()
                    .or(imaginary.reinterpretAsLongs().and(Long.MIN_VALUE))
                    .reinterpretAsDoubles()
                    .intoArray(x, im + j);
        }
    }

    @Override
    public double squaredModulus(double[] x, int re, int im, int count) {
        DoubleVector largest = broadcast(SPECIES, 0.0);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector real = fromArray(SPECIES, x, re + j);
            DoubleVector imaginary = fromArray(SPECIES, x, im + j);
            DoubleVector square = real.fma(real, imaginary.mul(imaginary));
            square.intoArray(x, re + j);
            largest = largest.max(square);
        }
        return largest.reduceLanes(MAX);
    }

    @Override
    public void complement(double[] x, int at, int count, double floor) {
        for (int j = at; j < at + count; j += LANES) {
            broadcast(SPECIES, 1.0).sub(fromArray(SPECIES, x, j)).max(floor).intoArray(x, j);
        }
    }

    @Override
    public void multiply(double[] x, int at, int by, int stride, int count) {
        for (int j = 0; j < count; j += LANES) {
            DoubleVector real = fromArray(SPECIES, x, at + j);
            DoubleVector imaginary = fromArray(SPECIES, x, at + stride + j);
            DoubleVector byRe = fromArray(SPECIES, x, by + j);
            DoubleVector byIm = fromArray(SPECIES, x, by + stride + j);
            real.mul(byRe).sub(imaginary.mul(byIm)).intoArray(x, at + j);
            real.fma(byIm, imaginary.mul(byRe)).intoArray(x, at + stride + j);
        }
    }

    @Override
    public void addScaled(double[] x, int to, int from, int count, double factor) {
        DoubleVector scale = broadcast(SPECIES, factor);
        for (int j = 0; j < count; j += LANES) {
            fromArray(SPECIES, x, from + j)
                    .fma(scale, fromArray(SPECIES, x, to + j))
                    .intoArray(x, to + j);
        }
    }
}

package io.phaseline.numerics.kernel.vector;

import static io.phaseline.numerics.kernel.vector.VectorKernels.LANES;
import static io.phaseline.numerics.kernel.vector.VectorKernels.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.phaseline.numerics.kernel.Column;
import io.phaseline.numerics.kernel.ColumnKernel;
import jdk.incubator.vector.DoubleVector;

/** Column products, a vector at a time. */
final class VectorColumns implements ColumnKernel {
    @Override
    public void rotate(Column column, int bOffset, int count, double alpha, double betaRe, double betaIm, double sign) {
        double[] x = column.data;
        int b = column.bRe + bOffset;
        int a = column.aRe;
        int im = column.stride;
        DoubleVector diagonal = broadcast(SPECIES, alpha);
        DoubleVector upperRe = broadcast(SPECIES, betaRe);
        DoubleVector upperIm = broadcast(SPECIES, betaIm);
        DoubleVector lowerRe = broadcast(SPECIES, -sign * betaRe);
        DoubleVector lowerIm = broadcast(SPECIES, sign * betaIm);
        DoubleVector minusUpperIm = broadcast(SPECIES, -betaIm);
        DoubleVector minusLowerIm = broadcast(SPECIES, -sign * betaIm);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector br = fromArray(SPECIES, x, b + j);
            DoubleVector bi = fromArray(SPECIES, x, b + im + j);
            DoubleVector ar = fromArray(SPECIES, x, a + j);
            DoubleVector ai = fromArray(SPECIES, x, a + im + j);
            diagonal.fma(br, upperRe.fma(ar, minusUpperIm.mul(ai))).intoArray(x, b + j);
            diagonal.fma(bi, upperRe.fma(ai, upperIm.mul(ar))).intoArray(x, b + im + j);
            diagonal.fma(ar, lowerRe.fma(br, minusLowerIm.mul(bi))).intoArray(x, a + j);
            diagonal.fma(ai, lowerRe.fma(bi, lowerIm.mul(br))).intoArray(x, a + im + j);
        }
    }

    @Override
    public void rotateReal(Column column, int bOffset, int count, double alpha, double beta, double sign) {
        double[] x = column.data;
        DoubleVector diagonal = broadcast(SPECIES, alpha);
        DoubleVector upper = broadcast(SPECIES, beta);
        DoubleVector lower = broadcast(SPECIES, -sign * beta);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector b = fromArray(SPECIES, x, column.bRe + bOffset + j);
            DoubleVector a = fromArray(SPECIES, x, column.aRe + j);
            diagonal.fma(b, upper.mul(a)).intoArray(x, column.bRe + bOffset + j);
            diagonal.fma(a, lower.mul(b)).intoArray(x, column.aRe + j);
        }
    }

    @Override
    public void merge(Column left, Column right, Column out, int from, int count, double cRe, double cIm, double sign) {
        DoubleVector cos = broadcast(SPECIES, cRe);
        DoubleVector sin = broadcast(SPECIES, cIm);
        DoubleVector lowerSign = broadcast(SPECIES, -sign);
        for (int j = from; j < from + count; j += LANES) {
            DoubleVector betaRe = fromArray(SPECIES, left.data, left.bRe + j);
            DoubleVector betaIm = fromArray(SPECIES, left.data, left.bIm + j);
            DoubleVector alphaRe = fromArray(SPECIES, left.data, left.aRe + j);
            DoubleVector alphaIm = fromArray(SPECIES, left.data, left.aIm + j);
            DoubleVector ur = fromArray(SPECIES, right.data, right.bRe + j);
            DoubleVector ui = fromArray(SPECIES, right.data, right.bIm + j);
            DoubleVector ar = fromArray(SPECIES, right.data, right.aRe + j);
            DoubleVector ai = fromArray(SPECIES, right.data, right.aIm + j);
            DoubleVector br = ur.mul(cos).sub(ui.mul(sin));
            DoubleVector bi = ur.fma(sin, ui.mul(cos));
            DoubleVector lowerRe = betaRe.fma(br, betaIm.mul(bi));
            DoubleVector lowerIm = betaRe.mul(bi).sub(betaIm.mul(br));
            alphaRe.fma(br, alphaIm.fma(bi, betaRe.mul(ar))).sub(betaIm.mul(ai)).intoArray(out.data, out.bRe + j);
            alphaRe.fma(bi, betaRe.fma(ai, betaIm.mul(ar))).sub(alphaIm.mul(br)).intoArray(out.data, out.bIm + j);
            alphaRe.fma(ar, lowerRe.mul(lowerSign).sub(alphaIm.mul(ai))).intoArray(out.data, out.aRe + j);
            alphaRe.fma(ai, alphaIm.fma(ar, lowerIm.mul(lowerSign))).intoArray(out.data, out.aIm + j);
        }
    }

    @Override
    public void strip(Column left, Column whole, int from, int count, double cRe, double cIm, double sign) {
        double[] x = whole.data;
        DoubleVector cos = broadcast(SPECIES, cRe);
        DoubleVector sin = broadcast(SPECIES, cIm);
        DoubleVector lowerSign = broadcast(SPECIES, sign);
        for (int j = from; j < from + count; j += LANES) {
            DoubleVector betaRe = fromArray(SPECIES, left.data, left.bRe + j);
            DoubleVector betaIm = fromArray(SPECIES, left.data, left.bIm + j);
            DoubleVector alphaRe = fromArray(SPECIES, left.data, left.aRe + j);
            DoubleVector alphaIm = fromArray(SPECIES, left.data, left.aIm + j);
            DoubleVector br = fromArray(SPECIES, x, whole.bRe + j);
            DoubleVector bi = fromArray(SPECIES, x, whole.bIm + j);
            DoubleVector ar = fromArray(SPECIES, x, whole.aRe + j);
            DoubleVector ai = fromArray(SPECIES, x, whole.aIm + j);
            DoubleVector topRe = alphaRe.fma(br, betaIm.mul(ai)).sub(alphaIm.fma(bi, betaRe.mul(ar)));
            DoubleVector topIm = alphaRe.fma(bi, alphaIm.mul(br)).sub(betaRe.fma(ai, betaIm.mul(ar)));
            DoubleVector lowerRe = betaRe.fma(br, betaIm.mul(bi));
            DoubleVector lowerIm = betaRe.mul(bi).sub(betaIm.mul(br));
            topRe.fma(cos, topIm.mul(sin)).intoArray(x, whole.bRe + j);
            topIm.mul(cos).sub(topRe.mul(sin)).intoArray(x, whole.bIm + j);
            alphaRe.fma(ar, alphaIm.fma(ai, lowerRe.mul(lowerSign))).intoArray(x, whole.aRe + j);
            alphaRe.fma(ai, lowerIm.mul(lowerSign).sub(alphaIm.mul(ar))).intoArray(x, whole.aIm + j);
        }
    }
}

package io.phaseline.numerics.kernel;

/** Column products in plain Java. */
public final class PortableColumns implements ColumnKernel {
    @Override
    public void rotate(Column column, int bOffset, int count, double alpha, double betaRe, double betaIm, double sign) {
        double[] x = column.data;
        double lowerRe = -sign * betaRe;
        double lowerIm = sign * betaIm;
        for (int j = 0; j < count; j++) {
            double br = x[column.bRe + bOffset + j];
            double bi = x[column.bIm + bOffset + j];
            double ar = x[column.aRe + j];
            double ai = x[column.aIm + j];
            x[column.bRe + bOffset + j] = alpha * br + (betaRe * ar - betaIm * ai);
            x[column.bIm + bOffset + j] = alpha * bi + (betaRe * ai + betaIm * ar);
            x[column.aRe + j] = alpha * ar + (lowerRe * br - lowerIm * bi);
            x[column.aIm + j] = alpha * ai + (lowerRe * bi + lowerIm * br);
        }
    }

    @Override
    public void rotateReal(Column column, int bOffset, int count, double alpha, double beta, double sign) {
        double[] x = column.data;
        double lower = -sign * beta;
        for (int j = 0; j < count; j++) {
            double b = x[column.bRe + bOffset + j];
            double a = x[column.aRe + j];
            x[column.bRe + bOffset + j] = alpha * b + beta * a;
            x[column.aRe + j] = alpha * a + lower * b;
        }
    }

    @Override
    public void merge(Column left, Column right, Column out, int from, int count, double cRe, double cIm, double sign) {
        double[] l = left.data;
        double[] r = right.data;
        double[] x = out.data;
        for (int j = from; j < from + count; j++) {
            double betaRe = l[left.bRe + j];
            double betaIm = l[left.bIm + j];
            double alphaRe = l[left.aRe + j];
            double alphaIm = l[left.aIm + j];
            double br = cRe * r[right.bRe + j] - cIm * r[right.bIm + j];
            double bi = cRe * r[right.bIm + j] + cIm * r[right.bRe + j];
            double ar = r[right.aRe + j];
            double ai = r[right.aIm + j];
            x[out.bRe + j] = alphaRe * br + alphaIm * bi + (betaRe * ar - betaIm * ai);
            x[out.bIm + j] = alphaRe * bi - alphaIm * br + (betaRe * ai + betaIm * ar);
            x[out.aRe + j] = alphaRe * ar - alphaIm * ai - sign * (betaRe * br + betaIm * bi);
            x[out.aIm + j] = alphaRe * ai + alphaIm * ar - sign * (betaRe * bi - betaIm * br);
        }
    }

    @Override
    public void strip(Column left, Column whole, int from, int count, double cRe, double cIm, double sign) {
        double[] l = left.data;
        double[] x = whole.data;
        for (int j = from; j < from + count; j++) {
            double betaRe = l[left.bRe + j];
            double betaIm = l[left.bIm + j];
            double alphaRe = l[left.aRe + j];
            double alphaIm = l[left.aIm + j];
            double br = x[whole.bRe + j];
            double bi = x[whole.bIm + j];
            double ar = x[whole.aRe + j];
            double ai = x[whole.aIm + j];
            double topRe = alphaRe * br - alphaIm * bi - (betaRe * ar - betaIm * ai);
            double topIm = alphaRe * bi + alphaIm * br - (betaRe * ai + betaIm * ar);
            x[whole.bRe + j] = cRe * topRe + cIm * topIm;
            x[whole.bIm + j] = cRe * topIm - cIm * topRe;
            x[whole.aRe + j] = alphaRe * ar + alphaIm * ai + sign * (betaRe * br + betaIm * bi);
            x[whole.aIm + j] = alphaRe * ai - alphaIm * ar + sign * (betaRe * bi - betaIm * br);
        }
    }
}

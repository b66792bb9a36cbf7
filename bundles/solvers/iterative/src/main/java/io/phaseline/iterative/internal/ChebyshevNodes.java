package io.phaseline.iterative.internal;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.numerics.Fourier;

/**
 * The function and its derivatives in the phases, at the positive Chebyshev nodes x_j = cos θ_j, θ_j = (2j + 1)π / 4n.
 * There are as many nodes as unknowns, n, and the values there fix an even or odd polynomial.
 */
final class ChebyshevNodes {
    /** Takes the derivatives at one node. The array is reused for the next. */
    @FunctionalInterface
    interface RowConsumer {
        void accept(int node, double[] derivatives);
    }

    private final int degree;
    private final int count;

    ChebyshevNodes(SymmetricSystem system) {
        this.degree = system.degree();
        this.count = system.unknowns();
    }

    /** Returns e^(-idθ) b(e^(2iθ)) at each node, for a real symmetric b. */
    double[] values(ComplexVector b) {
        ComplexVector onCircle = Fourier.values(b, 4 * count);
        double[] values = new double[count];
        for (int j = 0; j < count; j++) {
            double turn = Math.PI * ((2L * j + 1) * degree % (8L * count)) / (4 * count);
            values[j] = onCircle.re(2 * j + 1) * Math.cos(turn) + onCircle.im(2 * j + 1) * Math.sin(turn);
        }
        return values;
    }

    /**
     * Gives the rows of the Jacobian in O(d) each. The function is Re Q for the first row (P, Q) of the product of the
     * rotations e^(iψY) and the signals e^(iθZ). If the factors left of a rotation have the first row (p, q), then the
     * derivative of Q in its angle is (p² + q²) conj(P) + 2i Im(p conj(q)) Q. Its mirror image adds as much again.
     */
    void forEachRow(double[] phases, RowConsumer consumer) {
        double[] cos = new double[count];
        double[] sin = new double[count];
        for (int k = 0; k < count; k++) {
            cos[k] = Math.cos(phases[k]);
            sin[k] = Math.sin(phases[k]);
        }
        double[] squaresRe = new double[count];
        double[] squaresIm = new double[count];
        double[] cross = new double[count];
        double[] row = new double[count];
        for (int node = 0; node < count; node++) {
            JobException.throwIfInterrupted();
            double angle = Math.PI * (2 * node + 1) / (4 * count);
            FirstRow product = new FirstRow();
            double x = Math.cos(angle);
            double s = Math.sin(angle);
            for (int k = 0; k <= degree; k++) {
                if (k > 0) {
                    product.applySignal(x, s);
                }
                if (k < count) {
                    squaresRe[k] = product.pRe * product.pRe
                            - product.pIm * product.pIm
                            + product.qRe * product.qRe
                            - product.qIm * product.qIm;
                    squaresIm[k] = 2 * (product.pRe * product.pIm + product.qRe * product.qIm);
                    cross[k] = 2 * (product.pIm * product.qRe - product.pRe * product.qIm);
                }
                int unknown = Math.min(k, degree - k);
                product.rotate(cos[unknown], sin[unknown]);
            }
            for (int k = 0; k < count; k++) {
                double once = squaresRe[k] * product.pRe + squaresIm[k] * product.pIm - cross[k] * product.qIm;
                row[k] = 2 * k == degree ? once : 2 * once;
            }
            consumer.accept(node, row);
        }
    }

    private static final class FirstRow {
        double pRe = 1;
        double pIm;
        double qRe;
        double qIm;

        void applySignal(double x, double s) {
            double re = pRe;
            pRe = x * re - s * pIm;
            pIm = x * pIm + s * re;
            re = qRe;
            qRe = x * re + s * qIm;
            qIm = x * qIm - s * re;
        }

        void rotate(double cos, double sin) {
            double re = pRe;
            double im = pIm;
            pRe = cos * re - sin * qRe;
            pIm = cos * im - sin * qIm;
            qRe = sin * re + cos * qRe;
            qIm = sin * im + cos * qIm;
        }
    }
}

package io.phaseline.numerics.nlft;

import io.phaseline.api.ComplexVector;
import io.phaseline.numerics.Parallel;
import io.phaseline.numerics.kernel.Column;

/**
 * Products modulo z^2m - 1. The handed form is the child's values on block 0, which it had already, followed by its
 * coefficients. So the parent transforms for block 1 alone, and z^m is 1 on one half and -1 on the other.
 */
final class ComplexSpectra extends Spectra {
    ComplexSpectra(Group group) {
        super(group);
    }

    @Override
    void hand(Column coefficients, int count, Column out, int m) {
        coefficients.copy(0, out, m, count);
        out.clear(m + count, 2 * m);
        out.copy(m, out, 0, m);
        forward(out, 0, m, 0);
    }

    @Override
    void finish(Column handed, int m) {
        forward(handed, m, m, 1);
    }

    @Override
    void mergeAndHand(Column left, Column right, Column out, int m) {
        merge(left, right, out, m);
        out.copy(0, out, 2 * m, 2 * m);
        inverse(out, 2 * m, 2 * m, 0);
    }

    @Override
    void mergeInPlace(Column left, Column right, int m) {
        merge(left, right, right, m);
        inverse(right, 0, 2 * m, 0);
    }

    private void merge(Column left, Column right, Column out, int m) {
        Parallel.both(
                m,
                () -> COLUMNS.merge(left, right, out, 0, m, 1, 0, sign),
                () -> COLUMNS.merge(left, right, out, m, m, -1, 0, sign));
    }

    @Override
    void strip(Column left, Column pair, int count, Column rest, int m) {
        pair.copy(0, rest, 0, count);
        rest.clear(count, 2 * m);
        forward(rest, 0, 2 * m, 0);
        Parallel.both(
                m,
                () -> COLUMNS.strip(left, rest, 0, m, 1, 0, sign),
                () -> COLUMNS.strip(left, rest, m, m, -1, 0, sign));
        inverse(rest, 0, 2 * m, 0);
    }

    @Override
    void rotate(Column column, int bOffset, int count, double alpha, double betaRe, double betaIm) {
        COLUMNS.rotate(column, bOffset, count, alpha, betaRe, betaIm, sign);
    }

    @Override
    ComplexVector read(Column column, int re, int count) {
        return ComplexVector.wrap(plane(column, re, count), plane(column, re + column.stride, count));
    }
}

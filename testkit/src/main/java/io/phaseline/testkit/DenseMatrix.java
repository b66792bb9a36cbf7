package io.phaseline.testkit;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Operator;
import java.util.List;
import java.util.function.IntFunction;

/** A small square matrix to hold circuits against. Qubit 0 is the least significant bit of an index. */
public final class DenseMatrix {
    private static final Complex ZERO = new Complex(0, 0);
    private static final Complex ONE = new Complex(1, 0);

    private final Complex[][] entries;

    /** Gives a matrix entry by entry. */
    public interface Entries {
        Complex at(int row, int column);
    }

    public DenseMatrix(int size, Entries source) {
        entries = new Complex[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                entries[row][column] = source.at(row, column);
            }
        }
    }

    public static DenseMatrix diagonal(int size, IntFunction<Complex> values) {
        return new DenseMatrix(size, (row, column) -> row == column ? values.apply(row) : ZERO);
    }

    public static DenseMatrix identity(int size) {
        return diagonal(size, unused -> ONE);
    }

    /** Returns the matrix of y[m] = Σ taps[k] x[(m - k - offset) mod size]. */
    public static DenseMatrix circulant(int size, ComplexVector taps, int offset) {
        return new DenseMatrix(size, (row, column) -> {
            Complex sum = ZERO;
            for (int k = Math.floorMod((long) row - column - offset, size); k < taps.size(); k += size) {
                sum = sum.plus(new Complex(taps.re(k), taps.im(k)));
            }
            return sum;
        });
    }

    /** Returns the sum of weighted Pauli strings, whose rightmost letter is qubit 0. */
    public static DenseMatrix pauliSum(List<Operator.PauliTerm> terms) {
        int qubits = terms.get(0).pauli().length();
        return new DenseMatrix(1 << qubits, (row, column) -> {
            Complex sum = ZERO;
            for (Operator.PauliTerm term : terms) {
                Complex entry = new Complex(term.coefficient(), 0);
                for (int q = 0; q < qubits; q++) {
                    entry = entry.times(pauli(term.pauli().charAt(qubits - 1 - q), (row >> q) & 1, (column >> q) & 1));
                }
                sum = sum.plus(entry);
            }
            return sum;
        });
    }

    private static Complex pauli(char letter, int row, int column) {
        return switch (letter) {
            case 'I' -> row == column ? ONE : ZERO;
            case 'X' -> row != column ? ONE : ZERO;
            case 'Y' -> new Complex(0, row - column);
            case 'Z' -> new Complex(1 - row - column, 0);
            default -> throw new IllegalArgumentException("no Pauli letter: " + letter);
        };
    }

    public int size() {
        return entries.length;
    }

    public Complex at(int row, int column) {
        return entries[row][column];
    }

    /** Returns the top-left block. */
    public DenseMatrix corner(int size) {
        return new DenseMatrix(size, this::at);
    }

    public DenseMatrix adjoint() {
        return new DenseMatrix(size(), (i, j) -> at(j, i).conjugate());
    }

    public DenseMatrix plus(DenseMatrix other) {
        return new DenseMatrix(size(), (row, column) -> at(row, column).plus(other.at(row, column)));
    }

    public DenseMatrix times(double factor) {
        return times(new Complex(factor, 0));
    }

    public DenseMatrix times(Complex factor) {
        return new DenseMatrix(size(), (row, column) -> at(row, column).times(factor));
    }

    public DenseMatrix times(DenseMatrix right) {
        return new DenseMatrix(size(), (row, column) -> {
            Complex sum = ZERO;
            for (int k = 0; k < size(); k++) {
                sum = sum.plus(at(row, k).times(right.at(k, column)));
            }
            return sum;
        });
    }

    /** Returns Σ c_k U^(k + lowestPower) for this unitary U. */
    public DenseMatrix polynomial(ComplexVector c, int lowestPower) {
        DenseMatrix sum = times(0);
        for (int k = c.size() - 1; k >= 0; k--) {
            sum = sum.times(this).plus(identity(size()).times(new Complex(c.re(k), c.im(k))));
        }
        for (int k = 0; k < Math.abs(lowestPower); k++) {
            sum = sum.times(lowestPower < 0 ? adjoint() : this);
        }
        return sum;
    }

    /** Returns exp(-i time H) for this H, by a Taylor series in short steps. */
    public DenseMatrix evolution(double time) {
        int steps = 1 + (int) (Math.abs(time) * distanceTo(times(0)));
        DenseMatrix term = identity(size());
        DenseMatrix step = term;
        for (int k = 1; k <= 20; k++) {
            term = term.times(this).times(new Complex(0, -time / steps / k));
            step = step.plus(term);
        }
        return step.polynomial(ComplexVector.of(1), steps);
    }

    /** Returns the Frobenius norm of the difference, which bounds its operator norm. NaN anywhere gives NaN. */
    public double distanceTo(DenseMatrix other) {
        if (other.size() != size()) {
            throw new IllegalArgumentException("sizes " + size() + " and " + other.size());
        }
        double sum = 0;
        for (int row = 0; row < size(); row++) {
            for (int column = 0; column < size(); column++) {
                sum += Math.pow(at(row, column).distanceTo(other.at(row, column)), 2);
            }
        }
        return Math.sqrt(sum);
    }
}

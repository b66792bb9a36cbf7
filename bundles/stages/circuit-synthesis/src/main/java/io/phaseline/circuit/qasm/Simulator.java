package io.phaseline.circuit.qasm;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.api.ProblemCode;
import java.util.Arrays;

/** Applies a small circuit to a state vector. */
public final class Simulator {
    /** A state of this many qubits takes 256 MiB. */
    private static final int MAX_QUBITS = 24;

    /** The most gates times amplitudes, which is a few minutes of work. */
    private static final double MAX_COST = 1e11;

    private final double[] re;
    private final double[] im;

    private Simulator(int qubits, ComplexVector input) {
        re = Arrays.copyOf(input.realParts(), 1 << qubits);
        im = Arrays.copyOf(input.imaginaryParts(), 1 << qubits);
    }

    /** Returns the number of amplitudes that simulating the circuit updates, at most. */
    public static double cost(QasmCircuit circuit) {
        return Math.scalb(circuit.operations().size() + 1.0, circuit.qubits());
    }

    /** Refuses a circuit that would take too much memory or time. */
    public static void requireSmall(int qubits, long gates) {
        if (qubits > MAX_QUBITS || Math.scalb((double) gates, qubits) > MAX_COST) {
            throw new JobException(
                    ProblemCode.LIMIT_EXCEEDED,
                    "circuit: " + gates + " gates on " + qubits + " qubits are too many to simulate; the limits are "
                            + MAX_QUBITS + " qubits, and 10^11 for gates times 2^qubits");
        }
    }

    /**
     * Returns the circuit's block times the input. The input's length, a power of two, sets how many of the first
     * qubits are the system; the others are in |0⟩ before and after.
     */
    public static ComplexVector applyBlock(QasmCircuit circuit, ComplexVector input) {
        requireSmall(circuit.qubits(), circuit.operations().size());
        if (Integer.bitCount(input.size()) != 1 || input.size() > 1 << circuit.qubits()) {
            throw JobException.invalid(
                    "vector",
                    "its length must be a power of two up to " + (1 << circuit.qubits()) + ", not " + input.size());
        }
        Simulator state = new Simulator(circuit.qubits(), input);
        for (Operation operation : circuit.operations()) {
            JobException.throwIfInterrupted();
            state.apply(operation);
        }
        return ComplexVector.wrap(Arrays.copyOf(state.re, input.size()), Arrays.copyOf(state.im, input.size()));
    }

    private void apply(Operation operation) {
        double[] m = matrix(operation);
        int target = 1 << Math.max(0, operation.target());
        int ones = target;
        for (int control : operation.controls()) {
            ones |= 1 << control;
        }
        // Steps through the indices that have all of these bits set.
        for (int high = ones; high < re.length; high = (high + 1) | ones) {
            int low = high ^ target;
            double lowRe = re[low];
            double lowIm = im[low];
            double highRe = re[high];
            double highIm = im[high];
            re[low] = m[0] * lowRe - m[1] * lowIm + m[2] * highRe - m[3] * highIm;
            im[low] = m[0] * lowIm + m[1] * lowRe + m[2] * highIm + m[3] * highRe;
            re[high] = m[4] * lowRe - m[5] * lowIm + m[6] * highRe - m[7] * highIm;
            im[high] = m[4] * lowIm + m[5] * lowRe + m[6] * highIm + m[7] * highRe;
        }
    }

    /** Returns the real and imaginary part of each entry, by rows. */
    private static double[] matrix(Operation operation) {
        double root = Math.sqrt(0.5);
        double theta = operation.theta();
        return switch (operation.kind()) {
            case X -> new double[] {0, 0, 1, 0, 1, 0, 0, 0};
            case Y -> new double[] {0, 0, 0, -1, 0, 1, 0, 0};
            case Z -> new double[] {1, 0, 0, 0, 0, 0, -1, 0};
            case H -> new double[] {root, 0, root, 0, root, 0, -root, 0};
            case PHASE -> new double[] {1, 0, 0, 0, 0, 0, Math.cos(theta), Math.sin(theta)};
            case GLOBAL ->
                new double[] {Math.cos(theta), Math.sin(theta), 0, 0, 0, 0, Math.cos(theta), Math.sin(theta)};
            case EULER -> {
                double sum = (operation.phi() + operation.lambda()) / 2;
                double difference = (operation.phi() - operation.lambda()) / 2;
                double aRe = Math.cos(theta / 2) * Math.cos(sum);
                double aIm = Math.cos(theta / 2) * Math.sin(sum);
                double bRe = Math.sin(theta / 2) * Math.cos(difference);
                double bIm = Math.sin(theta / 2) * Math.sin(difference);
                yield new double[] {aRe, -aIm, -bRe, bIm, bRe, bIm, aRe, aIm};
            }
        };
    }
}

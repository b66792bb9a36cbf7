package io.phaseline.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.Phaseline;
import io.phaseline.api.ComplexVector;
import io.phaseline.api.Operator.PauliTerm;
import io.phaseline.api.Result;
import io.phaseline.codec.JobCodec;
import io.phaseline.testkit.Complex;
import io.phaseline.testkit.DenseMatrix;
import io.phaseline.testkit.PortableCircuit;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Takes jobs through every stage, and holds their circuits against matrices that are worked out here. */
class CircuitExamplesTest {
    static Path example(String name) {
        return Path.of(System.getProperty("phaseline.root"), "examples", name + ".json");
    }

    @Test
    void theIsingChainEvolves() throws IOException {
        DenseMatrix h = DenseMatrix.pauliSum(List.of(
                new PauliTerm("IZZ", -1),
                new PauliTerm("ZZI", -1),
                new PauliTerm("IIX", -0.7),
                new PauliTerm("IXI", -0.7),
                new PauliTerm("XII", -0.7)));
        assertEncodes(solveExample("ising-chain"), h.evolution(2), 1e-10);
    }

    @ParameterizedTest
    @CsvSource({
        "YX, -0.5, II, 0.8, -3",
        "II, 2, II, -0.5, 1",
        "XZ, 1, XZ, -1, 2",
        "ZY, 0, XI, -1.5, 4",
        "ZY, 1, XI, 1, 0",
        "YY, 1, XI, 1, 200"
    })
    void anySumOfTwoTermsEvolves(String first, double a, String second, double b, double time) {
        Result.Success result = solve("""
                {"target": {"kind": "hamiltonian-simulation", "time": %s, "hamiltonian":
                  [{"pauli": "%s", "coefficient": %s}, {"pauli": "%s", "coefficient": %s}]}}
                """.formatted(time, first, a, second, b));
        DenseMatrix h = DenseMatrix.pauliSum(List.of(new PauliTerm(first, a), new PauliTerm(second, b)));
        assertEncodes(result, h.evolution(time), 1e-10);
    }

    @Test
    void theOwnUnitaryGetsItsSquareRoot() throws IOException {
        // U = -exp(-0.3i YZ) exp(-0.55i IX), whose generators anticommute.
        DenseMatrix u = pauli("YZ").evolution(0.3).times(pauli("IX").evolution(0.55));
        double cosine = Math.cos(0.3) * Math.cos(0.55);
        DenseMatrix root = u.plus(pauli("II")).times(new Complex(0, 1 / Math.sqrt(2 + 2 * cosine)));
        assertEncodes(solveExample("own-unitary"), root, 1e-8);
    }

    @Test
    void theOwnBlockEncodingGetsTheAdjointOfItsInverse() throws IOException {
        // The block is S diag(cos 0.45, cos 1.2) H.
        DenseMatrix h = pauli("X").plus(pauli("Z")).times(Math.sqrt(0.5));
        DenseMatrix rest = DenseMatrix.diagonal(
                2, j -> j == 0 ? new Complex(1 / Math.cos(0.45), 0) : new Complex(0, 1 / Math.cos(1.2)));
        assertEncodes(solveExample("block-encoding"), rest.times(h), 1e-8);
    }

    @Test
    void aHermitianBlockEncodingEvolves() {
        Result.Success result = solve("""
                {"target": {"kind": "hamiltonian-simulation", "time": 5},
                 "operator": {"blockEncoding": "qubit[2] q; y q[0]; ry(1) q[1];", "ancillas": 1}}
                """);
        assertEncodes(result, pauli("Y").evolution(5 * Math.cos(0.5)), 1e-10);
    }

    @Test
    void theNormalMatrixIsDiagonalInTheBellBasis() throws IOException {
        List<Complex> values =
                List.of(new Complex(0.9, 0), new Complex(0, 0.5), new Complex(-0.3, 0), new Complex(0.2, -0.4));
        double[][] bell = {{1, 1, 0, 0}, {0, 0, 1, -1}, {0, 0, 1, 1}, {1, -1, 0, 0}};
        DenseMatrix v = new DenseMatrix(4, (i, j) -> new Complex(bell[i][j] * Math.sqrt(0.5), 0));
        assertEncodes(
                solveExample("normal-matrix"),
                v.times(DenseMatrix.diagonal(4, values::get)).times(v.adjoint()),
                1e-10);
    }

    @Test
    void aDeconvolutionUndoesItsFilter() {
        Result.Success result = solve("""
                {"target": {"kind": "deconvolution", "taps": [1, 3, [0, 1]], "offset": -1, "qubits": 3}}
                """);
        DenseMatrix filter =
                DenseMatrix.circulant(8, ComplexVector.of(new double[] {1, 3, 0}, new double[] {0, 0, 1}), -1);
        assertThat(PortableCircuit.blockOf(result.circuit())
                        .times(filter)
                        .distanceTo(DenseMatrix.identity(8).times(result.scale())))
                .isLessThan(1e-9);
    }

    @Test
    void theTemplateFilledWithAGateGivesItsPolynomial() throws IOException {
        String filled = solveExample("template")
                .circuit()
                .text()
                .replaceAll("(?m)^(//|opaque).*\n", "")
                .replaceAll("c_signal(_dg)? ", "cx ");
        DenseMatrix wanted = pauli("X").times(0.5).plus(pauli("I").times(new Complex(0, 0.4)));
        assertThat(new PortableCircuit(filled).block(1).distanceTo(wanted)).isLessThan(1e-10);
    }

    private static DenseMatrix pauli(String letters) {
        return DenseMatrix.pauliSum(List.of(new PauliTerm(letters, 1)));
    }

    /** The Frobenius norm is at most the root of the size times the operator norm. */
    private static void assertEncodes(Result.Success result, DenseMatrix matrix, double tolerance) {
        assertThat(PortableCircuit.blockOf(result.circuit()).distanceTo(matrix.times(result.scale())))
                .isLessThan(tolerance * Math.sqrt(matrix.size()));
    }

    private static Result.Success solveExample(String name) throws IOException {
        return solve(Files.readString(example(name)));
    }

    private static Result.Success solve(String job) {
        return new Phaseline()
                .solve(JobCodec.read(job.getBytes(StandardCharsets.UTF_8)))
                .orThrow();
    }
}

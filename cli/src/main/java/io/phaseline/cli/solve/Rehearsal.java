package io.phaseline.cli.solve;

import io.phaseline.cli.Main;
import io.phaseline.cli.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/** Typical jobs. The launcher records the classes that they load, and archives those for a quick start. */
public final class Rehearsal {
    /** High enough for the transforms to use a second core. */
    private static final int FORKING_DEGREE = 9000;

    private Rehearsal() {}

    /** Takes a scratch folder. */
    public static void main(String[] arguments) throws IOException {
        System.exit(run(Path.of(arguments[0]), Terminal.ofProcess()));
    }

    static int run(Path folder, Terminal terminal) throws IOException {
        String filter = write(folder, "filter.json", """
                {"target": {"kind": "convolution", "taps": [0.25, 0.5, 0.25], "offset": -1, "qubits": 4}}""");
        String polynomial = write(folder, "polynomial.json", """
                {"target": {"kind": "polynomial", "coefficients": [[0.1, 0.2], 0.3, -0.1]}, "tolerance": 1e-9}""");
        String functions = write(folder, "functions.yaml", """
                target: {kind: sign, gap: 0.8}
                tolerance: 0.01
                ---
                target: {kind: hamiltonian-simulation, time: 1, hamiltonian: [{pauli: XZ, coefficient: 0.5}]}
                tolerance: 0.01
                """);
        String values = write(folder, "values.csv", ",value\n0,1.0\n1,0.5\n2,0.25\n3,0.5\n");
        String random = write(folder, "random.json", randomPolynomial());
        int status = 0;
        for (List<String> jobs : List.of(
                List.of(filter),
                List.of("--json", polynomial, functions),
                List.of("--json", random),
                List.of("--kind", "diagonal", "--data", values),
                List.of("--kind", "chebyshev", "--coefficients", "0,0.5,0,0.25"))) {
            List<String> words = new ArrayList<>(List.of("solve", "--out", folder.toString()));
            words.addAll(jobs);
            status |= Main.run(words, terminal);
        }
        return status;
    }

    private static String randomPolynomial() {
        Random random = new Random(1);
        StringJoiner job = new StringJoiner(", ", "{\"target\": {\"kind\": \"polynomial\", \"coefficients\": [", "]}}");
        for (int k = 0; k <= FORKING_DEGREE; k++) {
            job.add("[" + random.nextGaussian() / 1000 + ", " + random.nextGaussian() / 1000 + "]");
        }
        return job.toString();
    }

    private static String write(Path folder, String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }
}

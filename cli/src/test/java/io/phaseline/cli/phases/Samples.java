package io.phaseline.cli.phases;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Value;
import io.phaseline.cli.Run;
import io.phaseline.codec.Json;
import io.phaseline.codec.Members;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Phases that other libraries computed: PennyLane 0.45.1, pyqsp 0.2.0, qsppack 0.4.0 and nlft-qsp 2.1.0. The files for
 * GQSP are for {@link #COMPLEX}, and the others for {@link #ODD}.
 */
final class Samples {
    static final ComplexVector ODD_SERIES = ComplexVector.of(0, 0.3, 0, -0.2, 0, 0.25);
    static final String ODD = "--kind chebyshev --coefficients 0,0.3,0,-0.2,0,0.25";
    static final String COMPLEX = "--kind polynomial --coefficients 0.2+0.1j,-0.3j,0.25,0.1-0.1j";

    private Samples() {}

    static Path file(String name) {
        try {
            return Path.of(Samples.class.getResource(name).toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Runs a command line, in which texts are split at spaces and paths are not. */
    static Run run(String input, Object... words) {
        return Run.withInput(
                input,
                Arrays.stream(words)
                        .flatMap(word -> word instanceof String text ? Stream.of(text.split(" ")) : Stream.of(word))
                        .toArray());
    }

    static Members json(Run run) {
        return Members.of("output", Json.read(run.out().getBytes(StandardCharsets.UTF_8)));
    }

    static List<Members> items(Members document, String name) {
        return document.value(name) instanceof Value.Items items
                ? items.values().stream().map(item -> Members.of(name, item)).toList()
                : List.of();
    }
}

package io.phaseline.itests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Result;
import io.phaseline.codec.ResultCodec;
import io.phaseline.testkit.DenseMatrix;
import io.phaseline.testkit.PortableCircuit;

/** The judge of results for examples/blur.json. */
public final class Blur {
    private Blur() {}

    /** Simulates the result's circuit against the filter's matrix. */
    public static Result.Success assertSolvedBy(String json) {
        Result.Success result = ResultCodec.read(json.getBytes(UTF_8)).orThrow();
        DenseMatrix filter = DenseMatrix.circulant(16, ComplexVector.of(0.25, 0.5, 0.25), -1);
        assertThat(PortableCircuit.blockOf(result.circuit()).distanceTo(filter)).isLessThan(1e-10);
        return result;
    }
}

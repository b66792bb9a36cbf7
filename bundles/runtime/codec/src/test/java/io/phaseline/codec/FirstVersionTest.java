package io.phaseline.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.phaseline.api.Circuit;
import io.phaseline.api.CircuitFormat;
import io.phaseline.api.CircuitOptions;
import io.phaseline.api.ComplexVector;
import io.phaseline.api.Convention;
import io.phaseline.api.Job;
import io.phaseline.api.Operator;
import io.phaseline.api.Phases;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.Result;
import io.phaseline.api.SolverChoice;
import io.phaseline.api.Step;
import io.phaseline.api.Target;
import io.phaseline.api.Trace;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files under v1 are what the first release stored. They never change. */
class FirstVersionTest {
    static String sample(String name) throws IOException {
        try (InputStream in = FirstVersionTest.class.getResourceAsStream("v1/" + name + ".json")) {
            return new String(in.readAllBytes(), UTF_8).strip();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"job", "polynomial", "pair", "sequence", "phases", "success", "failure"})
    void everyFormOpensAndLosesNothing(String name) throws IOException {
        byte[] again = WorkCodec.write(WorkCodec.read(sample(name).getBytes(UTF_8), BlobSource.NONE), BlobSink.NONE);

        assertThat(new String(again, UTF_8)).isEqualTo(sample(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"job", "pair", "success"})
    void aNewerVersionIsRefusedBeforeItsNewFieldsAre(String name) throws IOException {
        String newer = sample(name).replace("\"formatVersion\":1", "\"novel\":1,\"formatVersion\":2");

        assertThatThrownBy(() -> WorkCodec.read(newer.getBytes(UTF_8), BlobSource.NONE))
                .hasMessageContaining("formatVersion: 2 is newer than this release");
    }

    @Test
    void aJobMeansWhatItSays() throws IOException {
        Job job = JobCodec.read(sample("job").getBytes(UTF_8));

        assertThat(job.id()).isEqualTo("full-1");
        assertThat(job.target())
                .isEqualTo(Target.of("polynomial")
                        .with("coefficients", ComplexVector.of(new double[] {0.25, 0}, new double[] {0, -0.5}))
                        .with("lowestPower", -1));
        assertThat(job.tolerance()).isEqualTo(1e-9);
        assertThat(job.method()).contains("minimax");
        assertThat(job.convention()).contains(Convention.GQSP_SU2);
        assertThat(job.normalize()).isTrue();
        assertThat(job.solvers()).isEqualTo(new SolverChoice("weiss", "inlfft"));
        assertThat(job.complement()).contains(ComplexVector.of(0.75, 0.125));
        assertThat(job.circuit()).contains(new CircuitOptions(CircuitFormat.QASM2, true));
        assertThat(job.operator()).contains(new Operator.BlockEncoding("qreg q[2];\nh q[1];", 1));
        assertThat(job.timeout()).contains(Duration.ofMillis(2500));
    }

    @Test
    void aResultMeansWhatItSaysWhateverFieldsAreAdded() throws IOException {
        String extended = sample("success").replace("\"degree\"", "\"novel\":[1],\"degree\"");

        assertThat(ResultCodec.read(extended.getBytes(UTF_8)))
                .isEqualTo(new Result.Success(
                        "blur-1",
                        -1,
                        1,
                        new Phases.Generalized(
                                Convention.GQSP, ComplexVector.of(0.5, -0.25), ComplexVector.of(0, 3), 0.125),
                        new Result.Errors(0.25, 0.5),
                        Map.of("conditionNumber", 3.0),
                        new Circuit(CircuitFormat.QASM3, 2, 1, Map.of("h", 2L, "cx", 1L), 3, "OPENQASM 3.0;\n"),
                        Trace.EMPTY
                                .withTiming(Step.APPROXIMATION, 0.5)
                                .withTiming(Step.COMPLETION, 1.5)
                                .withSolver(Step.COMPLETION, new Trace.SolverUse("wilson", "1.0.0"))));
        assertThat(ResultCodec.read(sample("failure").getBytes(UTF_8)))
                .isEqualTo(new Result.Failure(
                        "blur-1", ProblemCode.NOT_CONVERGED, Step.INVERSE, "no progress", Trace.EMPTY));
    }
}

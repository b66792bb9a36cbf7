package io.phaseline.cli.plot;

import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.Phaseline;
import io.phaseline.api.Job;
import io.phaseline.api.Result;
import io.phaseline.api.kind.TargetKind;
import io.phaseline.cli.Run;
import io.phaseline.cli.job.Jobs;
import io.phaseline.plots.Plot;
import io.phaseline.plots.Plotter;
import io.phaseline.plots.Range;
import io.phaseline.plots.Series;
import io.phaseline.plots.View;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlotCommandTest {
    private static final String BLUR = System.getProperty("phaseline.root") + "/examples/blur.json";

    @TempDir
    Path out;

    @Test
    void aJobGivesFourPicturesAndAResultAloneThree() {
        Path alone = out.resolve("alone");
        Run.of("solve", BLUR, "--out", out.toString());

        assertThat(Run.of("plot", BLUR, "--out", out.toString()).out().lines()).hasSize(4);
        assertThat(out.resolve("blur.error.svg")).content().startsWith("<svg ").contains("tolerance 1.0e-10");
        Run.of("plot", out.resolve("blur.result.json").toString(), "--out", alone.toString());
        assertThat(alone.toFile().list())
                .containsExactlyInAnyOrder("blur.response.svg", "blur.phases.svg", "blur.gates.svg");
    }

    @Test
    void aRefusedJobOrFlagWritesNothing() {
        Run job = Run.of("plot", "--kind", "sign", "--gap", "0", "--out", out.toString());
        Run flag = Run.of("plot", BLUR, "--from", "2", "--to", "1", "--out", out.toString());

        assertThat(job.status()).isEqualTo(2);
        assertThat(job.err()).contains("target.gap");
        assertThat(flag.status()).isEqualTo(2);
        assertThat(flag.err()).contains("--from");
        assertThat(out).isEmptyDirectory();
    }

    @Test
    void aRangeThatMissesTheAxisIsRefusedAndOneThatOverlapsItIsCut() {
        assertRefused("--from: must be below 6.28319", BLUR, "--from", "90", "--to", "180");
        assertRefused("--to: must be above 0", BLUR, "--to", "-1");
        assertThat(out).isEmptyDirectory();
        assertThat(Run.of("plot", BLUR, "--from", -1, "--to", 7, "--out", out).status())
                .isZero();
    }

    @Test
    void aResultAndAJobAreNotTakenForEachOther() {
        Run.of("solve", BLUR, "--out", out);

        assertRefused("blur.json is not a result", "--result", BLUR);
        assertRefused("--qubits changes a job", out.resolve("blur.result.json"), "--qubits", 3);
    }

    @Test
    void aJobIsGivenUpAfterItsTimeout() {
        Run run = Run.of("plot", "--kind", "inverse", "--kappa", 3000, "--timeout-seconds", 0.001, "--out", out);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("not done after 0.001 s");
        assertThat(out).isEmptyDirectory();
    }

    /** The plots measure the error on their own, so a wrong scale, shift or variable in either would show. */
    @Test
    void thePlottedErrorOfEveryKindIsWithinTheReportedOne() {
        for (TargetKind kind : TargetKind.all(Jobs.CATALOG)) {
            Job job = Job.builder(kind.example()).tolerance(1e-3).build();
            Result.Success result = new Phaseline(Jobs.CATALOG).solve(job).orThrow();
            Plot plot = Plotter.of(result, job, Jobs.CATALOG)
                    .plots(new View(View.DEFAULT_WIDTH, Range.ALL, Range.ALL))
                    .get(1);
            Series error = ((Plot.Curves) plot).series().get(0);
            double largest = IntStream.range(0, error.columns())
                    .filter(column -> !error.isEmpty(column))
                    .mapToDouble(error::high)
                    .max()
                    .orElseThrow();
            assertThat(largest).as(kind.name()).isLessThan(result.error().total() + 1e-14);
        }
    }

    private void assertRefused(String cause, Object... words) {
        Run run = Run.of(
                Stream.concat(Stream.of("plot", "--out", out), Stream.of(words)).toArray());
        assertThat(run.err()).contains(cause);
        assertThat(run.status()).isEqualTo(2);
    }
}

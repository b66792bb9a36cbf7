package io.phaseline.itests.service;

import static io.phaseline.itests.service.Jobs.SMALL;
import static io.phaseline.itests.service.Jobs.assertFailed;
import static io.phaseline.itests.service.Jobs.assertSolved;
import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.api.Job;
import io.phaseline.api.ProblemCode;
import io.phaseline.itests.harness.Instance;
import io.phaseline.itests.harness.Wait;
import io.phaseline.kafka.JobClient;
import io.phaseline.kafka.Submission;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Many jobs and large jobs, on the shipped instance with its default broker limits. */
@Tag("soak")
class ScaleIT {
    private static final int MILLION = (1 << 20) - 1;

    @TempDir
    private Path directory;

    @Test
    void sixJobsOfDegreeAMillionShareOneGibibyteWhileSmallOnesOvertakeThem() {
        try (Instance instance = Containers.plain(directory).set("PHASELINE_JAVA_OPTS", "-Xmx1g");
                JobClient client =
                        instance.up("--workers", 6, "--partitions", 1).client()) {
            Job large = Jobs.builder("large", MILLION).build();
            List<Submission> all = new ArrayList<>(client.submitJobs(IntStream.range(0, 6)
                    .mapToObj(k -> large.toBuilder().id("large-" + k).build())
                    .toList()));

            Submission small = client.submit(Jobs.of("small", SMALL));

            assertSolved(Jobs.result(client, small), SMALL);
            assertThat(client.status("large-5").orElseThrow().isFinished()).isFalse();
            all.forEach(job ->
                    assertThat(Jobs.result(client, job).orThrow().degree()).isEqualTo(MILLION));
            assertSolved(Jobs.result(client, all.get(5)), MILLION);
            all.add(small);
            Jobs.assertOneResultEach(client, instance.address(), "phaseline", all);
            assertThat(client.health()).allMatch(stage -> stage.restarts() == 0);
            assertThat(instance.log()).doesNotContain("ran out of heap");
        }
    }

    @Test
    void jobsPastASmallHeapAreRefusedAndTheNextOneRuns() {
        try (Instance instance = Containers.plain(directory).set("PHASELINE_JAVA_OPTS", "-Xmx160m");
                JobClient client = instance.up().client()) {
            Submission tooLong = client.submit(Jobs.of("too-long", 2 * MILLION));
            Submission tooHigh = client.submitJobs(
                            List.of(Jobs.builder("too-high", 2 * MILLION).build()))
                    .get(0);

            assertThat(assertFailed(Jobs.result(client, tooLong), ProblemCode.LIMIT_EXCEEDED)
                            .message())
                    .contains("past the limit");
            assertThat(assertFailed(Jobs.result(client, tooHigh), ProblemCode.LIMIT_EXCEEDED)
                            .message())
                    .contains("heap");
            assertSolved(Jobs.result(client, client.submit(Jobs.of("next", SMALL))), SMALL);
        }
    }

    @Test
    void anyOfAHundredThousandResultsIsFoundAfterARestart() {
        try (Instance instance = Containers.plain(directory).set("PHASELINE_JAVA_OPTS", "-Xmx1g")) {
            try (JobClient client = instance.up().client()) {
                List<Submission> all = client.submitAll(Jobs.small("stored-", 100_000));
                all.forEach(job -> assertThat(client.follow(job, stage -> {})).succeedsWithin(Wait.LIMIT));
            }
            instance.succeed("down");
            instance.up();

            for (String id : List.of("stored-0", "stored-50000", "stored-99999")) {
                assertThat(instance.succeed("result", id, "--json")).contains('"' + id + '"', "\"succeeded\"");
            }
            instance.command("result", "stored-100000").exits(1);
        }
    }
}

package io.phaseline.itests.service;

import static io.phaseline.itests.service.Jobs.SMALL;
import static io.phaseline.itests.service.Jobs.assertSolved;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.phaseline.api.Step;
import io.phaseline.itests.harness.Topics;
import io.phaseline.itests.harness.Wait;
import io.phaseline.kafka.BrokerException;
import io.phaseline.kafka.JobClient;
import io.phaseline.kafka.JobStatus;
import io.phaseline.kafka.KafkaSettings;
import io.phaseline.kafka.Submission;
import io.phaseline.kafka.internal.client.KafkaJobClient;
import io.phaseline.kafka.internal.host.StageHost;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Finding jobs and results by id. */
class LookupIT {
    private static Pipeline pipeline;
    private static StageHost host;
    private static JobClient client;

    @BeforeAll
    static void start(@TempDir Path scripts) {
        pipeline = new Pipeline(SharedBroker.address(), scripts, Map.of("topic.partitions", "2"));
        host = pipeline.start();
        client = pipeline.client;
    }

    @AfterAll
    static void stop() {
        pipeline.close();
    }

    @Test
    void idSubmittedAgainNeverYieldsTheEarlierResultEvenBeforeAnyStageHasSeenIt() throws Exception {
        Submission first = client.submit(Jobs.of("again", SMALL));
        Jobs.result(client, first);
        host.remove(Pipeline.stage(Step.APPROXIMATION));
        byte[] other = Jobs.of("again", SMALL - 1);
        try (var outsider = Topics.producer(pipeline.address)) {
            outsider.send(new ProducerRecord<>(pipeline.topic("jobs"), new String(other, UTF_8)))
                    .get();
        }

        try (JobClient fresh = JobClient.connect(pipeline.settings())) {
            JobStatus second = fresh.status("again").orElseThrow();
            assertThat(second.isFinished()).isFalse();
            assertThat(second.submission().digest()).isEqualTo(JobClient.digest(other));
            assertThat(client.status("again")).contains(second);
            assertThat(fresh.await(second.submission(), Duration.ZERO, stage -> {}))
                    .isEmpty();
            assertThat(client.lag()).containsEntry(Step.APPROXIMATION, 1L);

            host.add(Pipeline.stage(Step.APPROXIMATION));

            assertSolved(Jobs.result(fresh, second.submission()), SMALL - 1);
            assertSolved(Jobs.result(fresh, first), SMALL);
        }
    }

    @Test
    void earlierSubmissionThatFinishesLastDoesNotReplaceTheLaterOne() {
        Script slow = pipeline.script(Script.Act.WAIT);
        Submission earlier = client.submit(slow.job("overtaken"));
        Submission later = client.submit(Jobs.of("overtaken", SMALL));
        assertSolved(Jobs.result(client, later), SMALL);

        slow.release();

        assertSolved(Jobs.result(client, earlier), slow.degree());
        try (JobClient fresh = JobClient.connect(pipeline.settings())) {
            assertSolved(Jobs.result(fresh, "overtaken"), SMALL);
        }
    }

    @Test
    void progressNamesTheStageThatHasTheJob() {
        Script slow = pipeline.script(Script.Act.WAIT);
        List<Step> seen = new CopyOnWriteArrayList<>();
        var end = client.follow(client.submit(slow.job("followed")), seen::add);
        slow.awaitStarts(1);

        Wait.untilAsserted(() -> assertThat(seen).last().isEqualTo(Step.COMPLETION));
        assertThat(client.status("followed").orElseThrow().stage()).isEqualTo(Step.COMPLETION);
        assertThat(client.lag()).containsEntry(Step.COMPLETION, 1L);
        slow.release();

        assertThat(end).succeedsWithin(Wait.LIMIT).extracting(JobStatus::state).isEqualTo("succeeded");
        assertThat(seen).endsWith(Step.COMPLETION, Step.INVERSE, Step.CONVERSION);
    }

    @Test
    void newClientFindsAndListsJobsEvenWhenTheyDoNotFitInItsMemory() {
        List<Submission> submissions = client.submitAll(Jobs.small("many-", 1200));
        submissions.forEach(submission -> Jobs.result(client, submission));
        Submission last = client.submit(Jobs.of("last", SMALL));

        try (JobClient roomy = JobClient.connect(pipeline.settings());
                JobClient tight = new KafkaJobClient(pipeline.settings(), 10)) {
            assertThat(roomy.list(3))
                    .hasSize(3)
                    .first()
                    .extracting(JobStatus::submission)
                    .isEqualTo(last);
            for (JobClient fresh : List.of(roomy, tight)) {
                JobStatus oldest = fresh.status("many-0").orElseThrow();
                assertThat(oldest.submission()).isEqualTo(submissions.get(0));
                assertSolved(fresh.result(oldest).orElseThrow(), SMALL);
                assertThat(fresh.status("many-")).isEmpty();
            }
        }
    }

    @Test
    void wrongPrefixIsNamedAtOnce() {
        KafkaSettings wrong = KafkaSettings.of(Map.of("bootstrap.servers", pipeline.address, "topic.prefix", "typo"));
        try (JobClient lost = JobClient.connect(wrong)) {
            assertThatThrownBy(() -> lost.submit(Jobs.of("lost", SMALL)))
                    .isInstanceOf(BrokerException.class)
                    .hasMessageContainingAll("typo.", "topic.prefix");
        }
    }
}

package io.phaseline.itests.service;

import static io.phaseline.itests.service.Jobs.SMALL;
import static io.phaseline.itests.service.Jobs.assertSolved;
import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.api.Step;
import io.phaseline.itests.harness.Broker;
import io.phaseline.itests.harness.Instance;
import io.phaseline.itests.harness.Wait;
import io.phaseline.kafka.JobClient;
import io.phaseline.kafka.StageHealth;
import io.phaseline.kafka.Submission;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Containers that join a cluster which is not theirs. */
class ClusterIT {
    @TempDir
    private Path directory;

    @Test
    void twoContainersShareAStageAndOneTakesOverWhenTheOtherIsKilled() throws IOException {
        String address = SharedBroker.address();
        Path scripts = directory.resolve("scripts");
        try (Instance whole = Containers.plain(directory.resolve("whole"));
                Instance helper = Containers.scripted(directory.resolve("helper"), scripts)) {
            String prefix = "shared";
            whole.up("--bootstrap-servers", address, "--topic-prefix", prefix);
            helper.up("--bootstrap-servers", address, "--topic-prefix", prefix, "--stages", "completion,inverse-nlft");
            try (JobClient client = whole.client()) {
                Wait.untilAsserted(() -> assertThat(health(client, Step.COMPLETION))
                        .extracting(StageHealth::partitions)
                        .containsExactly(2, 2));
                assertThat(client.health())
                        .filteredOn(stage -> stage.pid() == helper.containerPid())
                        .extracting(StageHealth::stage)
                        .containsExactly(Step.COMPLETION, Step.INVERSE);
                List<Submission> all = new ArrayList<>(client.submitAll(Jobs.small("shared-", 100)));
                Wait.untilAsserted(
                        () -> assertThat(health(client, Step.COMPLETION)).allMatch(stage -> stage.jobs() > 0));

                // Only the helper has the scripted solver, so its share of these jobs stays with it.
                Script slow = Script.of(scripts, Script.Act.WAIT);
                List<Submission> held = client.submitAll(IntStream.range(0, 8)
                        .mapToObj(k -> slow.job("held-" + k))
                        .toList());
                slow.awaitStarts(1);
                all.addAll(client.submitAll(Jobs.small("stream-", 500)));
                helper.killContainer();

                all.forEach(job -> assertSolved(Jobs.result(client, job), SMALL));
                held.forEach(job -> assertSolved(Jobs.result(client, job), slow.degree()));
                all.addAll(held);
                Jobs.assertOneResultEach(client, address, prefix, all);
            }
        }
    }

    @Test
    @Tag("soak")
    void killOfEachOfThreeBrokersInTurnLosesAndRepeatsNothing() {
        List<Broker> brokers = Broker.startCluster(directory, 3);
        String addresses = Broker.addresses(brokers);
        try (Instance instance = Containers.plain(directory.resolve("instance"));
                JobClient client = instance.up("--bootstrap-servers", addresses).client()) {
            List<Submission> all = new ArrayList<>();
            for (Broker victim : brokers) {
                Submission large = client.submit(Jobs.of("large-" + victim.pid(), 50_000));
                List<Submission> stream = new ArrayList<>(client.submitAll(Jobs.small(victim.pid() + "-", 1000)));
                Jobs.result(client, stream.get(0));

                victim.kill();

                stream.addAll(client.submitAll(Jobs.small("meanwhile-", 100)));
                stream.forEach(job -> assertSolved(Jobs.result(client, job), SMALL));
                assertSolved(Jobs.result(client, large), 50_000);
                all.add(large);
                all.addAll(stream);
                Jobs.assertOneResultEach(client, addresses, "phaseline", all);
                victim.start();
                awaitFullReplication(addresses);
            }
        } finally {
            brokers.forEach(Broker::close);
        }
    }

    private static void awaitFullReplication(String addresses) {
        try (Admin admin = Admin.create(Map.<String, Object>of("bootstrap.servers", addresses))) {
            Wait.until("three copies of every partition", () -> {
                var names = admin.listTopics(new ListTopicsOptions().listInternal(true))
                        .names()
                        .get();
                return admin.describeTopics(names).allTopicNames().get().values().stream()
                        .flatMap(topic -> topic.partitions().stream())
                        .allMatch(partition -> partition.isr().size() == 3);
            });
        }
    }

    private static List<StageHealth> health(JobClient client, Step step) {
        return client.health().stream().filter(stage -> stage.stage() == step).toList();
    }
}

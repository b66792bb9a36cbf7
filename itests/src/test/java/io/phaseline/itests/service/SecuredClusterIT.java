package io.phaseline.itests.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.itests.harness.Broker;
import io.phaseline.itests.harness.Build;
import io.phaseline.itests.harness.Instance;
import io.phaseline.itests.harness.Program;
import io.phaseline.itests.harness.Wait;
import io.phaseline.kafka.JobClient;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SASL/SCRAM over TLS, with topics made beforehand and just the rights that docs/operations.md lists. */
class SecuredClusterIT {
    private static final String PASSWORD = "scram-4f1d9c";
    private static final String STORE_PASSWORD = "store-77ab03";
    private static final List<String> TOPICS = List.of(
            "jobs polynomials pairs sequences phases results blobs dead-letters status control health".split(" "));

    private static Path store;
    private static Broker broker;
    private static String secured;

    @TempDir
    private Path directory;

    @BeforeAll
    static void start(@TempDir Path shared) throws Exception {
        store = shared.resolve("broker.p12");
        String keytool = "-genkeypair -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1 -storepass " + STORE_PASSWORD;
        Program.succeed(
                shared,
                Stream.concat(Stream.of(Build.jdkTool("keytool"), "-keystore", store), Stream.of(keytool.split(" ")))
                        .toArray());
        broker = new Broker(shared.resolve("broker"))
                .set("ssl.keystore.location", store)
                .set("ssl.keystore.password", STORE_PASSWORD)
                .set("sasl.enabled.mechanisms", "SCRAM-SHA-512")
                .set(
                        "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config",
                        "org.apache.kafka.common.security.scram.ScramLoginModule required;")
                .set("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer")
                .set("super.users", "User:ANONYMOUS");
        secured = broker.addListener("SASL_SSL");
        try (Admin admin = admin(broker.start())) {
            var credential = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
            admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion("worker", credential, PASSWORD)))
                    .all()
                    .get();
            admin.createAcls(List.of(
                            allow(ResourceType.TOPIC, AclOperation.READ),
                            allow(ResourceType.TOPIC, AclOperation.WRITE),
                            allow(ResourceType.GROUP, AclOperation.READ),
                            allow(ResourceType.TRANSACTIONAL_ID, AclOperation.WRITE)))
                    .all()
                    .get();
            admin.createTopics(TOPICS.stream()
                            .map(name -> new NewTopic("team.qsp." + name, 2, (short) 1))
                            .toList())
                    .all()
                    .get();
        }
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    @Test
    void containerRunsJobsWithNoAdminRightsAndLogsNoSecret() throws Exception {
        try (Instance instance = Containers.plain(directory);
                Admin admin = admin(broker)) {
            Set<String> before = admin.listTopics().names().get();
            Program up = up(instance, PASSWORD, "team.qsp").exits(0);

            assertThat(instance.succeed("submit", Build.BLUR, "--json")).contains("\"succeeded\"");
            try (JobClient client = instance.client()) {
                Jobs.assertSolved(Jobs.result(client, client.submit(Jobs.of("large", 20_000))), 20_000);
                Wait.untilAsserted(() -> assertThat(client.lag().values()).containsOnly(0L));
                assertThat(client.health()).hasSize(5).allMatch(stage -> stage.restarts() == 0);
            }

            assertThat(admin.listTopics().names().get()).isEqualTo(before);
            assertThat(instance.log() + up.out() + up.err() + instance.succeed("status", "--json"))
                    .contains("sasl.jaas.config=[hidden]")
                    .doesNotContain(PASSWORD, STORE_PASSWORD);
        }
    }

    @Test
    void wrongPasswordIsNamedAsTheCauseAndNotQuoted() {
        try (Instance instance = Containers.plain(directory)) {
            Program up = up(instance, "wrong-5e2a", "team.qsp").exits(1);

            assertThat(up.err()).contains("Authentication failed");
            assertThat(instance.log() + up.err()).doesNotContain("wrong-5e2a", STORE_PASSWORD);
        }
    }

    @Test
    @Tag("soak")
    void missingTopicsThatMayNotBeCreatedAreListed() {
        try (Instance instance = Containers.plain(directory)) {
            assertThat(up(instance, PASSWORD, "team.other").exits(1).err())
                    .contains("may not create topics", "team.other.jobs");
        }
    }

    private static Program up(Instance instance, String password, String prefix) {
        Path config = instance.write("client.properties", """
                security.protocol=SASL_SSL
                sasl.mechanism=SCRAM-SHA-512
                sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required \
                username="worker" password="%s";
                ssl.truststore.location=%s
                ssl.truststore.password=%s
                """.formatted(password, store, STORE_PASSWORD));
        return instance.command(
                "up", "--bootstrap-servers", secured, "--client-config", config, "--topic-prefix", prefix);
    }

    private static AclBinding allow(ResourceType type, AclOperation operation) {
        return new AclBinding(
                new ResourcePattern(type, "team.", PatternType.PREFIXED),
                new AccessControlEntry("User:worker", "*", operation, AclPermissionType.ALLOW));
    }

    private static Admin admin(Broker broker) {
        return Admin.create(Map.<String, Object>of("bootstrap.servers", broker.address()));
    }
}

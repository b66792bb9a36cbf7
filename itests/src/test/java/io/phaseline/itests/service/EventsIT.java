package io.phaseline.itests.service;

import static io.phaseline.itests.service.Jobs.SMALL;
import static io.phaseline.itests.service.Jobs.assertFailed;
import static io.phaseline.itests.service.Jobs.assertSolved;
import static io.phaseline.itests.service.Jobs.header;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.phaseline.api.Phases;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.Result;
import io.phaseline.api.Step;
import io.phaseline.codec.Json;
import io.phaseline.codec.Members;
import io.phaseline.itests.harness.Build;
import io.phaseline.itests.harness.Topics;
import io.phaseline.itests.harness.Wait;
import io.phaseline.kafka.DeadLetter;
import io.phaseline.kafka.JobClient;
import io.phaseline.kafka.Submission;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What outside producers and consumers see, as docs/events.md describes it. */
class EventsIT {
    private static Pipeline pipeline;
    private static JobClient client;
    private static KafkaProducer<String, String> outsider;

    @BeforeAll
    static void start(@TempDir Path scripts) {
        pipeline = new Pipeline(
                SharedBroker.address(), scripts, Map.of("topic.partitions", "2", "topic.retention.hours", "8"));
        pipeline.start();
        client = pipeline.client;
        outsider = Topics.producer(pipeline.address);
    }

    @AfterAll
    static void stop() {
        outsider.close();
        pipeline.close();
    }

    @Test
    void jobWithACircuitPassesAllFiveStagesAndEndsAsACloudEvent() throws Exception {
        byte[] job = Files.readAllBytes(Build.BLUR);
        Submission submission = client.submit(job);

        Result.Success result = Jobs.result(client, submission).orThrow();

        assertThat(result.trace().timingsMs()).containsOnlyKeys(Step.values());
        assertThat(result.circuit().text()).startsWith("OPENQASM 3.0;");
        ConsumerRecord<String, String> event = event("results", submission.id());
        assertThat(header(event, "content-type")).isEqualTo("application/json");
        assertThat(header(event, "ce_specversion")).isEqualTo("1.0");
        assertThat(header(event, "ce_type")).isEqualTo("io.phaseline.result");
        assertThat(header(event, "ce_subject")).isEqualTo(submission.id());
        assertThat(header(event, "ce_submission")).isEqualTo(submission.key());
        assertThat(header(event, "ce_digest")).isEqualTo(sha256(job));
    }

    @Test
    void bareJsonIsAJobAndTakesItsIdFromTheBodyOrElseTheKey() throws Exception {
        send("jobs", "other-key", text("bare"));
        send("jobs", "from-key", withoutId());
        RecordMetadata nameless = send("jobs", null, withoutId());

        assertSolved(Jobs.result(client, "bare"), SMALL);
        assertSolved(Jobs.result(client, "from-key"), SMALL);
        assertSolved(
                Jobs.result(
                        client, "job-" + nameless.timestamp() + "-" + nameless.partition() + "-" + nameless.offset()),
                SMALL);
        assertThat(client.status("other-key")).isEmpty();
    }

    @Test
    void structuredModeIsAcceptedWithDataOrBase64() throws Exception {
        String envelope = "{\"specversion\": \"1.0\", \"id\": \"event-1\", \"source\": \"/test\", \"type\": \"job\", ";
        send("jobs", null, envelope + "\"data\": " + text("structured") + "}");
        String encoded = Base64.getEncoder().encodeToString(withoutId().getBytes(UTF_8));
        send("jobs", null, envelope + "\"subject\": \"encoded\", \"data_base64\": \"" + encoded + "\"}");

        assertSolved(Jobs.result(client, "structured"), SMALL);
        assertSolved(Jobs.result(client, "encoded"), SMALL);
    }

    @Test
    void headersCopiedFromAnEarlierEventDoNoHarm() throws Exception {
        Submission earlier = client.submit(Jobs.of("earlier", SMALL + 1000, Duration.ofHours(1)));
        Jobs.result(client, earlier);
        client.cancel(earlier);
        ProducerRecord<String, String> copy = new ProducerRecord<>(pipeline.topic("jobs"), "earlier", text("later"));
        for (Header header : event("results", "earlier").headers()) {
            copy.headers().add(header);
        }
        copy.headers().add("ce_deadline", "2001-01-01T00:00:00Z".getBytes(UTF_8));
        copy.headers().add("content-type", "application/cloudevents+json".getBytes(UTF_8));
        copy.headers().add("ce_correlationid", "order-7".getBytes(UTF_8));

        outsider.send(copy).get();

        assertSolved(Jobs.result(client, "later"), SMALL);
        assertThat(header(event("results", "later"), "ce_submission")).isNotEqualTo(earlier.key());
        assertThat(header(event("results", "later"), "ce_correlationid")).isEqualTo("order-7");
        assertSolved(Jobs.result(client, "earlier"), SMALL + 1000);
    }

    @Test
    void malformedJobFailsWithLineAndColumnAndTheNextOneRuns() throws Exception {
        send("jobs", "by-key", "{\n  \"target\": [1,, 2]}");
        send("jobs", null, "{\"id\": \"by-id\",\n\"target\": oops}");
        Submission prose = client.submit("not json".getBytes(UTF_8), "prose");
        Submission empty = client.submit(new byte[0]);

        for (Result result : List.of(Jobs.result(client, "by-key"), Jobs.result(client, "by-id"))) {
            assertThat(assertFailed(result, ProblemCode.MALFORMED).message()).contains("line 2", "column");
        }
        assertFailed(Jobs.result(client, prose), ProblemCode.MALFORMED);
        assertFailed(Jobs.result(client, empty), ProblemCode.MALFORMED);
        assertSolved(Jobs.result(client, client.submit(Jobs.of("by-key", SMALL))), SMALL);
    }

    @Test
    void garbageEmptyAndTombstoneRecordsAreDeadLettersThatReplayOnce() throws Exception {
        Submission finished = client.submit(Jobs.of("kept", SMALL));
        Jobs.result(client, finished);
        String huge = "x".repeat(1_000_000);
        RecordMetadata tombstone = send("jobs", "kept", null);
        RecordMetadata empty = send("pairs", "kept", "");
        RecordMetadata garbage = send("jobs", "kept", huge);
        RecordMetadata nameless = send("sequences", null, "{\"form\": ");

        Wait.until("four dead letters", () -> client.deadLetters(10).size() == 4);

        assertThat(client.deadLetters(10))
                .extracting(DeadLetter::topic, DeadLetter::offset, DeadLetter::length, DeadLetter::reason)
                .containsExactlyInAnyOrder(
                        tuple(tombstone.topic(), tombstone.offset(), -1, "the record is a tombstone"),
                        tuple(empty.topic(), empty.offset(), 0, "the record is empty"),
                        tuple(garbage.topic(), garbage.offset(), 1_000_000, "the value is not a JSON object in UTF-8"),
                        tuple(
                                nameless.topic(),
                                nameless.offset(),
                                9,
                                "the value is not readable JSON with an id, and the key is no job id"));
        assertThat(client.status("kept").orElseThrow().submission()).isEqualTo(finished);
        DeadLetter letter = client.deadLetters(10).stream()
                .filter(each -> each.length() == huge.length())
                .findFirst()
                .orElseThrow();
        assertThat(client.replay(letter)).isTrue();
        assertThat(client.replay(letter)).isFalse();
        Wait.until("the replayed record's return", () -> client.deadLetters(10).size() == 5);
        assertThat(client.deadLetters(10)).filteredOn(DeadLetter::replayed).hasSize(1);
        assertThat(Topics.read(pipeline.address, pipeline.topic("jobs")))
                .filteredOn(record -> huge.equals(record.value()))
                .hasSize(2);
    }

    @Test
    void largeJobTravelsInBlobsThatAnOutsideConsumerResolves() throws Exception {
        int degree = 70_000;
        Result result = Jobs.result(client, client.submit(Jobs.of("large", degree)));

        assertSolved(result, degree);
        for (String topic : List.of("jobs", "polynomials", "pairs", "sequences", "results")) {
            assertThat(event(topic, "large").serializedValueSize()).isLessThan(256 << 10);
        }
        Members theta = body("results", "large").object("phases").object("theta");
        assertThat(theta.text("encoding")).isEqualTo("float64");
        double[] angles = new double[degree + 1];
        ByteBuffer.wrap(resolve(theta.object("blob")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(angles);
        assertThat(angles)
                .isEqualTo(
                        ((Phases.Generalized) result.orThrow().phases()).theta().realParts());
    }

    @Test
    void missingOrCorruptBlobIsAClearFailure() throws Exception {
        String job = withoutId();
        RecordMetadata chunk = send("blobs", "chunk", job);
        send("jobs", null, pointer("whole", chunk, job, chunk.offset()));
        send("jobs", null, pointer("corrupt", chunk, job.replace('t', 'T'), chunk.offset()));
        send("jobs", null, pointer("beyond", chunk, job, 1_000_000));

        assertSolved(Jobs.result(client, "whole"), SMALL);
        assertThat(assertFailed(Jobs.result(client, "corrupt"), ProblemCode.BLOB_UNREADABLE)
                        .message())
                .contains("corrupt", "SHA-256");
        assertThat(assertFailed(Jobs.result(client, "beyond"), ProblemCode.BLOB_UNREADABLE)
                        .message())
                .contains("missing");

        try (Admin admin = admin()) {
            TopicPartition partition = new TopicPartition(chunk.topic(), chunk.partition());
            admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(chunk.offset() + 1)))
                    .all()
                    .get();
        }
        send("jobs", null, pointer("expired", chunk, job, chunk.offset()));
        assertThat(assertFailed(Jobs.result(client, "expired"), ProblemCode.BLOB_UNREADABLE)
                        .message())
                .contains("missing", "expired");
    }

    @Test
    void topicsFollowTheSettingsAndBlobsOutliveEvents() throws Exception {
        try (Admin admin = admin()) {
            String pairs = pipeline.topic("pairs");
            assertThat(admin.describeTopics(List.of(pairs))
                            .allTopicNames()
                            .get()
                            .get(pairs)
                            .partitions())
                    .hasSize(2);
            long retention = config(admin, "results", "retention.ms");
            assertThat(retention).isEqualTo(Duration.ofHours(8).toMillis());
            assertThat(config(admin, "blobs", "retention.ms"))
                    .isGreaterThan(retention + config(admin, "results", "segment.ms"));
        }
    }

    private static RecordMetadata send(String topic, String key, String value) throws Exception {
        return outsider.send(new ProducerRecord<>(pipeline.topic(topic), key, value))
                .get();
    }

    private static String text(String id) {
        return new String(Jobs.of(id, SMALL), UTF_8);
    }

    private static String withoutId() {
        return text("none").replace("\"id\":\"none\",", "");
    }

    private static String pointer(String id, RecordMetadata chunk, String content, long offset) throws Exception {
        return """
                {"id": "%s", "encoding": "json", "$blob": {"topic": "%s", "partition": %d, "key": "chunk",
                 "firstOffset": %d, "lastOffset": %d, "length": %d, "sha256": "%s"}}""".formatted(
                        id,
                        chunk.topic(),
                        chunk.partition(),
                        offset,
                        offset,
                        content.length(),
                        sha256(content.getBytes(UTF_8)));
    }

    private static ConsumerRecord<String, String> event(String topic, String id) {
        return Topics.read(pipeline.address, pipeline.topic(topic)).stream()
                .filter(record -> id.equals(record.key()))
                .findFirst()
                .orElseThrow();
    }

    /** Reads an event as plain JSON, with its blob references left as they are. */
    private static Members body(String topic, String id) {
        return Members.of(
                "", Json.read(event(topic, id).value().replace("$blob", "blob").getBytes(UTF_8)));
    }

    private static byte[] resolve(Members blob) throws Exception {
        TopicPartition partition = new TopicPartition(blob.text("topic"), blob.integer("partition"));
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        try (var consumer = new KafkaConsumer<>(
                Map.<String, Object>of("bootstrap.servers", pipeline.address, "fetch.max.wait.ms", 10),
                new StringDeserializer(),
                new ByteArrayDeserializer())) {
            consumer.assign(List.of(partition));
            consumer.seek(partition, blob.wholeNumber("firstOffset"));
            Wait.until("the last chunk", () -> {
                for (var chunk : consumer.poll(Duration.ofMillis(100))) {
                    if (blob.text("key").equals(chunk.key())) {
                        content.writeBytes(chunk.value());
                    }
                }
                return consumer.position(partition) > blob.wholeNumber("lastOffset");
            });
        }
        assertThat(content.size()).isEqualTo(blob.integer("length"));
        assertThat(sha256(content.toByteArray())).isEqualTo(blob.text("sha256"));
        return content.toByteArray();
    }

    private static String sha256(byte[] bytes) throws Exception {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    }

    private static Admin admin() {
        return Admin.create(Map.<String, Object>of("bootstrap.servers", pipeline.address));
    }

    private static long config(Admin admin, String topic, String key) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, pipeline.topic(topic));
        return Long.parseLong(admin.describeConfigs(List.of(resource))
                .all()
                .get()
                .get(resource)
                .get(key)
                .value());
    }
}

package io.phaseline.itests.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.phaseline.api.Convention;
import io.phaseline.api.ProblemCode;
import io.phaseline.itests.harness.Instance;
import io.phaseline.itests.harness.Topics;
import io.phaseline.itests.harness.Wait;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files in docs/schemas against the instance. {@link Http} has checked each reply as it came. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class SchemaChecks {
    private static final String JOB = "job.schema.json";
    private static final String RESULT = "result.schema.json";

    /** Puts a test after those with no order, whose traffic it needs. */
    private static final int LAST = Integer.MAX_VALUE;

    private final Instance instance;
    private final Http http;

    SchemaChecks(Instance instance, Http http) {
        this.instance = instance;
        this.http = http;
    }

    @Test
    void theGatewayServesTheFilesAndEveryExampleIsAValidJob() throws IOException {
        for (String file : Specs.FILES) {
            assertThat(http.get("/v1/schemas/" + file).is(200).body())
                    .isEqualTo(Files.readString(Specs.FOLDER.resolve(file)));
        }
        assertThat(http.get("/v1/examples").is(200).json().findValuesAsText("name"))
                .contains("blur");
    }

    @Test
    void theJobSchemaHasEveryKindWithItsFields() {
        JsonNode kinds = http.get("/v1/kinds").is(200).json().get("kinds");
        assertThat(kinds).hasSize(Specs.at(JOB, "/$defs/target/allOf").size());
        for (JsonNode kind : kinds) {
            JsonNode schema = Specs.at(JOB, "/$defs/" + kind.get("name").asText());
            List<String> fields = new ArrayList<>(List.of("kind"));
            List<String> required = new ArrayList<>();
            for (JsonNode field : kind.get("fields")) {
                fields.add(field.get("name").asText());
                if (field.get("required").asBoolean()) {
                    required.add(field.get("name").asText());
                }
            }
            assertThat(schema.path("properties").fieldNames()).toIterable().hasSameElementsAs(fields);
            assertThat(schema.path("required")).map(JsonNode::asText).hasSameElementsAs(required);
        }
    }

    @Test
    void theSchemasHaveEveryConventionAndProblemCode() {
        List<String> conventions = http.get("/v1/conventions").json().findValuesAsText("name");
        assertThat(Specs.at(JOB, "/properties/convention/enum"))
                .map(JsonNode::asText)
                .isEqualTo(conventions);
        assertThat(Specs.at(RESULT, "/$defs/code/enum"))
                .map(JsonNode::asText)
                .isEqualTo(Stream.of(ProblemCode.values()).map(ProblemCode::id).toList());
        for (Convention convention : Convention.values()) {
            String job = "{\"target\": {\"kind\": \"chebyshev\", \"coefficients\": [0, 0.5]}, \"convention\": \""
                    + convention.id() + "\", \"circuit\": {\"countsOnly\": true}, \"timeoutSeconds\": 200}";
            assertThat(http.post("?wait=200", job).text("/phases/convention")).isEqualTo(convention.id());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{'id': '.hidden', 'target': {'kind': 'sign', 'gap': 0.5}}",
                "{'target': {'kind': 'sign'}}",
                "{'target': {'kind': 'sign', 'gap': 0.5, 'time': 1}}",
                "{'target': {'kind': 'polynomial', 'coefficients': []}}",
                "{'target': {'kind': 'polynomial', 'coefficients': [[1, 2, 3]]}}",
                "{'target': {'kind': 'sign', 'gap': 0.5}, 'degree': 5, 'tolerance': 0.1}",
                "{'target': {'kind': 'sign', 'gap': 0.5}, 'operator': {'blockEncoding': 'x'}}",
                "{'target': {'kind': 'sign', 'gap': 0.5}, 'circuit': {'format': 'quil'}}"
            })
    void theJobSchemaAndTheGatewayRefuseTheSameJobs(String text) {
        String job = text.replace('\'', '"');
        assertThat(Specs.faults(JOB, "", Specs.parse(job))).isNotEmpty();
        http.post("", job).problem(422, "invalid-job");
    }

    @Test
    void theCheckFollowsReferencesAndNoticesAnUndescribedField() {
        ObjectNode result = (ObjectNode)
                http.post("?wait=200", RouteChecks.job("altered", "")).json();
        ((ObjectNode) result.get("error")).put("undescribed", 1);

        assertThat(Specs.faults(Specs.OPENAPI, "/components/responses/result/content/application~1json/schema", result))
                .anyMatch(fault -> fault.contains("undescribed"));
        assertThat(Specs.faults(Specs.ASYNCAPI, "/components/messages/result/payload", result))
                .anyMatch(fault -> fault.contains("undescribed"));
    }

    @Test
    @Order(LAST)
    void everyDocumentedResponseHasBeenSeen() {
        List<String> documented = new ArrayList<>();
        Specs.at(Specs.OPENAPI, "/paths")
                .properties()
                .forEach(path -> path.getValue()
                        .properties()
                        .forEach(operation -> operation
                                .getValue()
                                .path("responses")
                                .fieldNames()
                                .forEachRemaining(status -> documented.add("/paths/" + Specs.escaped(path.getKey())
                                        + "/" + operation.getKey() + "/responses/" + status))));
        documented.removeIf(response -> response.endsWith("/default"));
        assertThat(Http.SEEN).containsAll(documented);
    }

    @Test
    @Order(LAST)
    void everyRecordOnEveryTopicIsAsTheAsyncApiFileSays() throws Exception {
        try (KafkaProducer<String, String> producer = Topics.producer(instance.address())) {
            producer.send(new ProducerRecord<>("phaseline.jobs", "garbage", "no job"))
                    .get();
            producer.send(new ProducerRecord<>(
                            "phaseline.jobs",
                            "{\"specversion\": \"1.0\", \"data\": " + RouteChecks.job("wrapped", "") + "}"))
                    .get();
        }
        assertThat(http.get("/v1/jobs/wrapped?wait=200").text("/status")).isEqualTo("succeeded");
        Wait.until(
                "a dead letter",
                () -> !Topics.read(instance.address(), "phaseline.dead-letters").isEmpty());

        JsonNode channels = Specs.at(Specs.ASYNCAPI, "/channels");
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", instance.address()))) {
            assertThat(admin.listTopics().names().get())
                    .filteredOn(topic -> topic.startsWith("phaseline."))
                    .hasSameElementsAs(channels.findValuesAsText("address"));
        }
        for (JsonNode channel : channels) {
            String topic = channel.get("address").asText();
            String message = channel.findValue("$ref").asText().substring(1);
            List<ConsumerRecord<String, String>> records = Topics.read(instance.address(), topic);
            assertThat(records).as(topic).isNotEmpty();
            records.stream()
                    .filter(record -> !(topic.endsWith(".jobs") && "garbage".equals(record.key())))
                    .forEach(record -> assertIs(message, record));
        }
    }

    private static void assertIs(String message, ConsumerRecord<String, String> record) {
        if (Specs.at(Specs.ASYNCAPI, message).has("headers")) {
            ObjectNode headers = JsonNodeFactory.instance.objectNode();
            record.headers().forEach(h -> headers.put(h.key(), new String(h.value(), StandardCharsets.UTF_8)));
            assertThat(Specs.faults(Specs.ASYNCAPI, message + "/headers", headers))
                    .as(record.topic())
                    .isEmpty();
        }
        if (!Specs.at(Specs.ASYNCAPI, message).has("contentType")) {
            assertThat(Specs.faults(Specs.ASYNCAPI, message + "/payload", Specs.parse(record.value())))
                    .as(record.topic())
                    .isEmpty();
        }
    }
}

package io.phaseline.kafka.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.phaseline.api.Job;
import io.phaseline.api.Step;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;

class IncomingTest {
    private static final String ENVELOPE = """
            {"specversion": "1.0", "id": "event", "data_base64": "e30=", "data": {"target": {"kind": "é", "x": [NaN]},
             "timeoutSeconds": 2.5, "id": "inner"}, "$blob": {"topic": "t", "partition": 1}}""";

    @Test
    void structuredDataIsCutOutByteForByteAfterAByteOrderMark() {
        Incoming event = Incoming.read(Step.APPROXIMATION, record("key", ("\uFEFF" + ENVELOPE).getBytes(UTF_8)));

        assertThat(new String(event.body().json(), UTF_8))
                .startsWith("{\"target\"")
                .endsWith("\"inner\"}");
        assertThat(event.envelope().submission().id()).isEqualTo("inner");
        assertThat(event.envelope().submission().key()).isEqualTo("1000-2-3");
        assertThat(event.envelope().deadline()).isEqualTo(Instant.ofEpochMilli(3500));
    }

    @Test
    void blobsInsideAJobCountTowardsItsSize() {
        String job = "{\"target\": {\"length\": 5, \"taps\": {\"$blob\": {\"length\": 700}}}, \"id\": \"last\"}";

        Body body = Body.of(job.getBytes(UTF_8));

        assertThat(body.blobBytes()).isEqualTo(700);
        assertThat(body.id()).isEqualTo("last");
    }

    @Test
    void idThatIsNotValidGivesWayToTheKey() {
        Incoming event = Incoming.read(Step.APPROXIMATION, record("key", "{\"id\": \"../x\"}".getBytes(UTF_8)));

        assertThat(event.envelope().submission().id()).isEqualTo("key");
    }

    @Test
    void eventOfALaterFormatIsADeadLetterThatALaterReleaseCanReplay() {
        var record = record("a", "{\"id\": \"a\"}".getBytes(UTF_8));
        Envelope.put(record.headers(), "ce_subject", "a");
        Envelope.put(record.headers(), "ce_submission", "1-2-3");
        Envelope.put(record.headers(), "ce_formatversion", 2);

        assertThatThrownBy(() -> Incoming.read(Step.INVERSE, record))
                .isInstanceOf(UnreadableException.class)
                .hasMessageContaining("format version");
    }

    /** Any other exception would stop the stage's consumer at this record for ever. */
    @Property(tries = 5000, seed = "1")
    void damagedRecordIsAnEventOrADeadLetter(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] whole = ENVELOPE.getBytes(UTF_8);
        byte[] value = random.nextBoolean() ? whole : Arrays.copyOf(whole, random.nextInt(whole.length));
        for (int k = random.nextInt(4); k > 0 && value.length > 0; k--) {
            value[random.nextInt(value.length)] =
                    random.nextBoolean() ? (byte) random.nextInt() : whole[random.nextInt(whole.length)];
        }
        try {
            Step step = random.nextBoolean() ? Step.APPROXIMATION : Step.COMPLETION;
            Incoming event = Incoming.read(step, record(random.nextBoolean() ? "key" : "no key", value));
            assertThat(event.envelope().submission().id()).matches(Job::isValidId);
        } catch (UnreadableException e) {
            assertThat(e.getMessage()).isNotBlank();
        }
    }

    static ConsumerRecord<byte[], byte[]> record(String key, byte[] value) {
        return new ConsumerRecord<>(
                "topic",
                2,
                3,
                1000,
                TimestampType.CREATE_TIME,
                0,
                value.length,
                key.getBytes(UTF_8),
                value,
                new RecordHeaders(),
                Optional.empty());
    }
}

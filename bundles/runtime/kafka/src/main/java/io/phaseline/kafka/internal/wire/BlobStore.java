package io.phaseline.kafka.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.phaseline.api.JobException;
import io.phaseline.api.ProblemCode;
import io.phaseline.codec.Members;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Large payloads on the blob topic. They are written outside any transaction, so that a large job holds back no reader;
 * one whose event is never committed is unreachable and expires.
 */
public final class BlobStore {
    /** Well inside the default limit of 1 MiB on a request. */
    private static final int CHUNK_BYTES = 512 << 10;

    /** A blob is in memory twice while it is decoded, and its job needs room as well. */
    private static final long LARGEST =
            Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / 3);

    private final String topic;
    private final Readers readers;
    private final SharedProducer producer;

    public BlobStore(Cluster cluster, Readers readers, SharedProducer producer) {
        this.topic = cluster.name(Topic.BLOBS);
        this.readers = readers;
        this.producer = producer;
    }

    /** Returns once the broker has every chunk. */
    public BlobReference store(byte[] content, String sha256) {
        String key = UUID.randomUUID().toString();
        int partition = Notices.partitionOf(key, producer.partitions(Topic.BLOBS));
        List<SharedProducer.Receipt> chunks = new ArrayList<>();
        int from = 0;
        do {
            int to = from + Math.min(CHUNK_BYTES, content.length - from);
            byte[] chunk = Arrays.copyOfRange(content, from, to);
            chunks.add(producer.send(new ProducerRecord<>(topic, partition, key.getBytes(UTF_8), chunk)));
            from = to;
        } while (from < content.length);
        List<RecordMetadata> places =
                chunks.stream().map(SharedProducer.Receipt::place).toList();
        long last = places.get(places.size() - 1).offset();
        return new BlobReference(topic, partition, key, places.get(0).offset(), last, content.length, sha256);
    }

    /** Returns a blob. Throws a {@link JobException} if it is missing or corrupt, and Kafka's own if Kafka is away. */
    public byte[] fetch(BlobReference blob) {
        TopicPartition partition = new TopicPartition(topic, blob.partition());
        if (!blob.topic().equals(topic)) {
            throw unreadable(blob, "is not on " + topic + ", the only topic from which blobs are read");
        }
        if (blob.length() > LARGEST) {
            throw new JobException(
                    ProblemCode.LIMIT_EXCEEDED,
                    "a payload of " + blob.length() + " bytes is past the limit of " + LARGEST
                            + ", which is a third of the heap and at most 2 GiB");
        }
        if (blob.length() < 0
                || !readers.partitions(Topic.BLOBS).contains(partition)
                || blob.lastOffset() >= readers.end(partition)) {
            throw unreadable(blob, "is missing: the topic has no such place");
        }
        byte[] key = blob.key().getBytes(UTF_8);
        ByteBuffer content = ByteBuffer.allocate((int) blob.length());
        readers.forEach(partition, blob.firstOffset(), blob.lastOffset() + 1, chunk -> {
            if (chunk.value() != null && Arrays.equals(key, chunk.key())) {
                if (chunk.value().length > content.remaining()) {
                    throw unreadable(blob, "is corrupt: it is longer than the " + blob.length() + " bytes stated");
                }
                content.put(chunk.value());
            }
        });
        if (content.hasRemaining()) {
            throw unreadable(
                    blob,
                    "is missing: " + content.position() + " of its " + blob.length()
                            + " bytes are there, so it may have expired");
        }
        if (!Digests.sha256(content.array()).equalsIgnoreCase(blob.sha256())) {
            throw unreadable(blob, "is corrupt: its SHA-256 is not the one stated");
        }
        return content.array();
    }

    private static JobException unreadable(BlobReference blob, String cause) {
        return new JobException(
                ProblemCode.BLOB_UNREADABLE,
                "the blob at " + Members.shortened(blob.topic()) + " partition " + blob.partition() + " offset "
                        + blob.firstOffset() + " " + cause + "; submit the job again");
    }
}

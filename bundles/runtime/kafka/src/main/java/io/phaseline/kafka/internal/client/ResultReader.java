package io.phaseline.kafka.internal.client;

import io.phaseline.api.JobException;
import io.phaseline.api.Result;
import io.phaseline.api.Trace;
import io.phaseline.codec.ResultCodec;
import io.phaseline.kafka.JobStatus;
import io.phaseline.kafka.internal.wire.BlobReference;
import io.phaseline.kafka.internal.wire.BlobStore;
import io.phaseline.kafka.internal.wire.Cluster;
import io.phaseline.kafka.internal.wire.Readers;
import io.phaseline.kafka.internal.wire.Topic;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.TopicPartition;

/** Reads results at known places. A fetch brings the next ones too, and a batch of jobs asks for those next. */
final class ResultReader {
    private static final int READ_AHEAD_BYTES = 512 << 10;

    private final String topic;
    private final Readers readers;
    private final BlobStore blobs;

    /** The values of the last fetch from each partition, by offset. */
    private final Map<Integer, Map<Long, byte[]>> fetched = new ConcurrentHashMap<>();

    ResultReader(Cluster cluster, Readers readers, BlobStore blobs) {
        this.topic = cluster.name(Topic.RESULTS);
        this.readers = readers;
        this.blobs = blobs;
    }

    Optional<Result> read(JobStatus status) {
        JobStatus.Outcome outcome = status.outcome();
        if (outcome == null) {
            return Optional.empty();
        }
        byte[] json = fetched.getOrDefault(outcome.partition(), Map.of()).get(outcome.offset());
        if (json == null) {
            json = fetch(outcome).get(outcome.offset());
        }
        return Optional.ofNullable(json).map(found -> decode(status, found));
    }

    private Map<Long, byte[]> fetch(JobStatus.Outcome outcome) {
        TopicPartition partition = new TopicPartition(topic, outcome.partition());
        Map<Long, byte[]> values = new HashMap<>();
        AtomicLong room = new AtomicLong(READ_AHEAD_BYTES);
        readers.scan(partition, outcome.offset(), Math.max(outcome.offset() + 1, readers.end(partition)), record -> {
            values.put(record.offset(), record.value());
            return room.addAndGet(-record.serializedValueSize()) > 0;
        });
        fetched.put(outcome.partition(), values);
        return values;
    }

    private Result decode(JobStatus status, byte[] json) {
        try {
            return ResultCodec.read(json, reference -> blobs.fetch(BlobReference.read(reference)));
        } catch (JobException e) {
            String message = "the stored result cannot be read: " + e.getMessage();
            return new Result.Failure(status.submission().id(), e.code(), status.stage(), message, Trace.EMPTY);
        }
    }
}

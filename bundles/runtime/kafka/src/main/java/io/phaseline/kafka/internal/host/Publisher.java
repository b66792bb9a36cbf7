package io.phaseline.kafka.internal.host;

import io.phaseline.api.Step;
import io.phaseline.kafka.JobStatus;
import io.phaseline.kafka.Submission;
import io.phaseline.kafka.internal.wire.Cluster;
import io.phaseline.kafka.internal.wire.Notices;
import io.phaseline.kafka.internal.wire.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Commits outputs, their status records and the input offsets in one short transaction. */
final class Publisher implements AutoCloseable {
    private final Cluster cluster;
    private final Step step;
    private final Producer<byte[], byte[]> producer;
    private int statusPartitions;

    Publisher(Cluster cluster, Step step, String instance) {
        this.cluster = cluster;
        this.step = step;
        this.producer = cluster.producer(cluster.group(step) + "." + instance);
    }

    /** Ends any transaction that this instance left open, and bars its former self from committing. */
    void open() {
        producer.initTransactions();
        statusPartitions = producer.partitionsFor(cluster.name(Topic.STATUS)).size();
    }

    /**
     * Returns false, with nothing published, if the group has moved on since the last poll. After an exception it is
     * unknown whether the transaction was committed, and only the group's offsets can tell.
     */
    boolean publish(List<Output> outputs, Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
        producer.beginTransaction();
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        outputs.forEach(output -> sent.add(producer.send(output.record())));
        Instant now = Instant.now();
        for (int k = 0; k < outputs.size(); k++) {
            Output output = outputs.get(k);
            Submission submission = output.submission();
            if (submission != null) {
                Step next = output.next();
                // The status of a finished job says where its result is.
                JobStatus status = next == null
                        ? new JobStatus(submission, step, now, outcome(output, cluster.get(sent.get(k))))
                        : new JobStatus(submission, next, now, null);
                sent.add(producer.send(Notices.status(cluster, statusPartitions, status)));
            }
        }
        try {
            producer.sendOffsetsToTransaction(offsets, group);
        } catch (KafkaException e) {
            if (!(e instanceof CommitFailedException || e.getCause() instanceof CommitFailedException)) {
                throw e;
            }
            producer.abortTransaction();
            return false;
        }
        producer.commitTransaction();
        return true;
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private static JobStatus.Outcome outcome(Output output, RecordMetadata place) {
        return new JobStatus.Outcome(output.problem(), place.partition(), place.offset());
    }
}

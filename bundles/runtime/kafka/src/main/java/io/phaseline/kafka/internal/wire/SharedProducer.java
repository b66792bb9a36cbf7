package io.phaseline.kafka.internal.wire;

import java.time.Duration;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The producer for what is written outside transactions. It is made when first needed, and again if it dies. */
public final class SharedProducer implements AutoCloseable {
    private static final Duration LAST_SENDS = Duration.ofSeconds(1);

    private final Cluster cluster;
    private @Nullable Producer<byte[], byte[]> current;
    private boolean closed;

    public SharedProducer(Cluster cluster) {
        this.cluster = cluster;
    }

    /** A record on its way to the broker. */
    public interface Receipt {
        /** Waits until the broker has the record, and returns where. */
        RecordMetadata place();
    }

    /** Sends a record. A failure that is known at once, as when no broker answers, is thrown at once. */
    public Receipt send(ProducerRecord<byte[], byte[]> record) {
        Producer<byte[], byte[]> producer = producer();
        Future<RecordMetadata> request = producer.send(record);
        if (request.isDone()) {
            cluster.get(request);
        }
        return () -> {
            try {
                return cluster.get(request);
            } catch (TimeoutException e) {
                if (!request.isDone()) {
                    // A live producer would have failed the request itself: running out of heap has killed its thread.
                    forget(producer);
                }
                throw e;
            }
        };
    }

    public int partitions(Topic topic) {
        return producer().partitionsFor(cluster.name(topic)).size();
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (current != null) {
            current.close(LAST_SENDS);
        }
    }

    private synchronized Producer<byte[], byte[]> producer() {
        if (closed) {
            throw new KafkaException("the client is closed");
        }
        if (current == null) {
            current = cluster.producer(null);
        }
        return current;
    }

    /** It is not closed, since that would fail for good the sends that other threads are about to repeat. */
    private synchronized void forget(Producer<byte[], byte[]> dead) {
        if (dead.equals(current)) {
            current = null;
        }
    }
}

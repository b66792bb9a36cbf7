package io.phaseline.kafka.internal.wire;

import java.time.Duration;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** The producer for what is written outside transactions, made when first needed. */
public final class SharedProducer implements Supplier<Producer<byte[], byte[]>>, AutoCloseable {
    private static final Duration LAST_SENDS = Duration.ofSeconds(1);

    private final Cluster cluster;
    private @Nullable Producer<byte[], byte[]> producer;
    private boolean closed;

    public SharedProducer(Cluster cluster) {
        this.cluster = cluster;
    }

    @Override
    public synchronized Producer<byte[], byte[]> get() {
        if (closed) {
            throw new KafkaException("the client is closed");
        }
        if (producer == null) {
            producer = cluster.producer(null);
        }
        return producer;
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (producer != null) {
            producer.close(LAST_SENDS);
        }
    }
}

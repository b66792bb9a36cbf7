package io.phaseline.kafka.internal.wire;

import io.phaseline.kafka.BrokerException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads committed records at known places, for any number of threads, from a pool of consumers. */
public final class Readers implements AutoCloseable {
    /** A fetch left waiting at the end of one read delays the next read on that connection. */
    private static final Duration FETCH_WAIT = Duration.ofMillis(2);

    private static final Duration POLL = Duration.ofMillis(5);
    private static final int MOST_IDLE = 4;

    /** Outlasts a killed container's open transaction, which hides the records after it. */
    private static final Duration STALL = Cluster.PATIENCE.multipliedBy(2);

    private final Cluster cluster;
    private final Deque<Consumer<byte[], byte[]>> idle = new ArrayDeque<>();
    private boolean closed;

    public Readers(Cluster cluster) {
        this.cluster = cluster;
    }

    public List<TopicPartition> partitions(Topic topic) {
        String name = cluster.name(topic);
        int count = borrow(consumer -> consumer.partitionsFor(name).size());
        if (count == 0) {
            throw new BrokerException(
                    "the topic " + name + " does not exist at "
                            + cluster.settings().bootstrapServers()
                            + "; start Phaseline there with `phaseline up`, or check topic.prefix",
                    null);
        }
        TopicPartition[] partitions = new TopicPartition[count];
        for (int k = 0; k < count; k++) {
            partitions[k] = new TopicPartition(name, k);
        }
        return List.of(partitions);
    }

    /** Returns where the committed records of each partition end. */
    public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions) {
        return borrow(consumer -> {
            consumer.assign(partitions);
            return consumer.endOffsets(partitions);
        });
    }

    public long end(TopicPartition partition) {
        return ends(List.of(partition)).getOrDefault(partition, 0L);
    }

    /** Shows the visitor the records that are still kept from {@code from} to before {@code to}, until it says false. */
    public void scan(TopicPartition partition, long from, long to, Predicate<ConsumerRecord<byte[], byte[]>> visitor) {
        if (from >= to) {
            return;
        }
        borrow(consumer -> {
            consumer.assign(List.of(partition));
            consumer.seek(partition, Math.max(0, from));
            long reached = -1;
            long progressed = System.nanoTime();
            for (long position = from; position < to; position = consumer.position(partition)) {
                if (position > reached) {
                    reached = position;
                    progressed = System.nanoTime();
                } else if (System.nanoTime() - progressed > STALL.toNanos()) {
                    throw new TimeoutException("nothing could be read from " + partition + " at offset " + position);
                }
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                    if (record.offset() >= to || (record.offset() >= from && !visitor.test(record))) {
                        return true;
                    }
                }
            }
            return true;
        });
    }

    /** Shows the visitor every such record. */
    public void forEach(
            TopicPartition partition,
            long from,
            long to,
            java.util.function.Consumer<ConsumerRecord<byte[], byte[]>> visitor) {
        scan(partition, from, to, record -> {
            visitor.accept(record);
            return true;
        });
    }

    @Override
    public synchronized void close() {
        closed = true;
        idle.forEach(Cluster::close);
        idle.clear();
    }

    private <T> T borrow(Function<Consumer<byte[], byte[]>, T> use) {
        Consumer<byte[], byte[]> consumer;
        synchronized (this) {
            consumer = idle.pollFirst();
        }
        if (consumer == null) {
            consumer = cluster.reader(FETCH_WAIT);
        }
        boolean kept = false;
        try {
            T result = use.apply(consumer);
            consumer.unsubscribe();
            kept = keep(consumer);
            return result;
        } finally {
            if (!kept) {
                Cluster.close(consumer);
            }
        }
    }

    private synchronized boolean keep(Consumer<byte[], byte[]> consumer) {
        return !closed && idle.size() < MOST_IDLE && idle.offerFirst(consumer);
    }
}

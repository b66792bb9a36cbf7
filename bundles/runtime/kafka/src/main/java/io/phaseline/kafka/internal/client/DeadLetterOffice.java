package io.phaseline.kafka.internal.client;

import io.phaseline.kafka.BrokerException;
import io.phaseline.kafka.DeadLetter;
import io.phaseline.kafka.internal.wire.BlobStore;
import io.phaseline.kafka.internal.wire.Cluster;
import io.phaseline.kafka.internal.wire.DeadLetters;
import io.phaseline.kafka.internal.wire.Notices;
import io.phaseline.kafka.internal.wire.Readers;
import io.phaseline.kafka.internal.wire.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;

/** Lists dead letters, and replays each at most once. */
final class DeadLetterOffice {
    private final Cluster cluster;
    private final Readers readers;
    private final Groups groups;
    private final BlobStore blobs;

    DeadLetterOffice(Cluster cluster, Readers readers, Groups groups, BlobStore blobs) {
        this.cluster = cluster;
        this.readers = readers;
        this.groups = groups;
        this.blobs = blobs;
    }

    List<DeadLetter> list(int limit) {
        Set<String> replayed = replayed();
        List<DeadLetter> letters = new ArrayList<>();
        // At worst, each letter is followed by the marker of its transaction.
        readers.ends(readers.partitions(Topic.DEAD_LETTERS))
                .forEach((partition, end) -> readers.forEach(
                        partition,
                        end - 2L * limit,
                        end,
                        record -> DeadLetters.read(record, replayed.contains(DeadLetters.nameOf(record)))
                                .ifPresent(letters::add)));
        letters.sort(Comparator.comparing(DeadLetter::time));
        return List.copyOf(letters.subList(Math.max(0, letters.size() - limit), letters.size()));
    }

    synchronized boolean replay(DeadLetter letter) {
        String[] place = letter.name().split("-", -1);
        TopicPartition partition = new TopicPartition(cluster.name(Topic.DEAD_LETTERS), Integer.parseInt(place[0]));
        long offset = Long.parseLong(place[1]);
        List<ConsumerRecord<byte[], byte[]>> found = new ArrayList<>();
        readers.forEach(partition, offset, offset + 1, found::add);
        if (found.isEmpty()) {
            throw new BrokerException("the dead letter " + letter.name() + " has expired", null);
        }
        // All replays share one transactional id, so of two at the same time only the later can commit.
        Producer<byte[], byte[]> producer = cluster.producer(cluster.settings().topicPrefix() + ".replay");
        try {
            producer.initTransactions();
            if (replayed().contains(letter.name())) {
                return false;
            }
            var original = DeadLetters.original(blobs, found.get(0));
            producer.beginTransaction();
            var sent = List.of(producer.send(original), producer.send(Notices.replayed(cluster, letter.name())));
            producer.commitTransaction();
            sent.forEach(cluster::get);
            return true;
        } finally {
            producer.close(Duration.ZERO);
        }
    }

    private Set<String> replayed() {
        Set<String> names = new HashSet<>();
        groups.offsets(readers.partitions(Topic.CONTROL), OffsetSpec.latest())
                .forEach((partition, end) -> readers.forEach(
                        partition,
                        0,
                        end,
                        record -> Notices.readReplayed(record.value()).ifPresent(names::add)));
        return names;
    }
}

package io.phaseline.kafka;

import java.time.Instant;

/**
 * A record that a stage could not read as an event.
 *
 * @param name its place on the dead-letter topic, as {@code PARTITION-OFFSET}
 * @param topic with partition and offset, where the record came from
 * @param length the size of its value in bytes, or -1 for a tombstone
 */
public record DeadLetter(
        String name,
        Instant time,
        String topic,
        int partition,
        long offset,
        String reason,
        int length,
        boolean replayed) {
    public DeadLetter asReplayed() {
        return new DeadLetter(name, time, topic, partition, offset, reason, length, true);
    }
}

package io.phaseline.kafka;

import java.time.Instant;

/**
 * One record on the jobs topic. Its place there is its identity, so each use of an id is a submission of its own.
 *
 * @param digest the SHA-256 of the job's bytes, in hexadecimal
 */
public record Submission(String id, Instant time, int partition, long offset, String digest) {
    /** Returns the identity as events carry it: {@code MILLISECONDS-PARTITION-OFFSET}. */
    public String key() {
        return time.toEpochMilli() + "-" + partition + "-" + offset;
    }

    /** Orders by offset where possible, since the producers' clocks may disagree. */
    public boolean isAfter(Submission other) {
        return partition == other.partition ? offset > other.offset : time.isAfter(other.time);
    }
}

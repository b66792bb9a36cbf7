package io.phaseline.kafka.internal.host;

import io.phaseline.api.Step;
import io.phaseline.kafka.internal.wire.Progress;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/** The unfinished records of one partition that this stage owns. Only the consumer's thread uses it. */
final class Backlog {
    /** Tells this process's own unfinished attempts, which killed nothing, from those of a process that is gone. */
    private static final String PROCESS = UUID.randomUUID().toString().substring(0, 8);

    private static final long MOST_BYTES = 4 << 20;

    private final Step step;
    private final NavigableMap<Long, Task> open = new TreeMap<>();

    /** The deaths of the records that the previous owner left open, until each is read again. */
    private final NavigableMap<Long, Integer> inherited = new TreeMap<>();

    private long next;

    Backlog(Step step, Progress committed) {
        this.step = step;
        this.next = committed.next();
        boolean ownerDied = !committed.owner().equals(PROCESS);
        committed
                .open()
                .forEach((offset, attempt) ->
                        inherited.put(offset, attempt.deaths() + (ownerDied && attempt.started() ? 1 : 0)));
    }

    /** Tells whether a record must stay in the topic for now, because a commit could not list it. */
    boolean hasNoRoomFor(long offset) {
        return offset >= next && open.size() >= Progress.MOST_OPEN;
    }

    /** Tells whether to stop fetching. */
    boolean isFull() {
        long bytes = 0;
        for (Task task : open.values()) {
            bytes += Math.max(0, task.record.serializedValueSize());
        }
        return open.size() > Progress.MOST_OPEN / 2 || bytes > MOST_BYTES;
    }

    /** Takes a record in, or returns null if it is finished or taken in already. */
    @Nullable
    Task take(ConsumerRecord<byte[], byte[]> record) {
        long offset = record.offset();
        // An open record that the topic skips has expired.
        inherited.headMap(offset).clear();
        Integer deaths = inherited.remove(offset);
        if (deaths == null && offset < next) {
            return null;
        }
        next = Math.max(next, offset + 1);
        Task task = new Task(step, record, deaths == null ? 0 : deaths);
        open.put(offset, task);
        return task;
    }

    Collection<Task> tasks() {
        return open.values();
    }

    void remove(Task task) {
        open.remove(task.record.offset());
        task.freeRoom();
    }

    /** Returns the commit that counts these tasks as finished. */
    OffsetAndMetadata commit(Collection<Task> finished) {
        NavigableMap<Long, Progress.Attempt> unfinished = new TreeMap<>();
        inherited.forEach((offset, deaths) -> unfinished.put(offset, new Progress.Attempt(deaths, false)));
        open.forEach((offset, task) -> unfinished.put(offset, new Progress.Attempt(task.deaths, task.started)));
        finished.forEach(task -> unfinished.remove(task.record.offset()));
        return new Progress(PROCESS, next, unfinished).toCommit();
    }
}

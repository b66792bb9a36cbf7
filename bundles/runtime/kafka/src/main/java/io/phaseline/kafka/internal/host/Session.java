package io.phaseline.kafka.internal.host;

import io.phaseline.api.Step;
import io.phaseline.api.stage.Stage;
import io.phaseline.kafka.StageHealth.State;
import io.phaseline.kafka.internal.wire.Cluster;
import io.phaseline.kafka.internal.wire.Progress;
import io.phaseline.kafka.internal.wire.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;

/**
 * The loop of one stage, for as long as its consumer and producer live: poll, announce the new attempts, let the
 * workers compute, publish what is finished. It never computes, so it keeps polling however long a job takes.
 *
 * <p>Any failure ends the session and drops all that it holds. The next one starts from the committed offsets, which
 * were written in the same transactions as the outputs; so nothing is lost and nothing is published twice.
 */
final class Session implements ConsumerRebalanceListener {
    private static final Duration IDLE_POLL = Duration.ofMillis(100);

    /** How long a stage that is stopping waits for its jobs. Those that need longer start again elsewhere or later. */
    private static final Duration DRAIN = Duration.ofSeconds(2);

    private static final Duration INTERRUPT_PATIENCE = Duration.ofSeconds(1);
    private static final Duration LEAVE = Duration.ofSeconds(2);

    private final Step step;
    private final StageMeter meter;
    private final Processor processor;
    private final Workers workers;
    private final Consumer<byte[], byte[]> consumer;
    private final Publisher publisher;
    private final Map<TopicPartition, Backlog> backlogs = new HashMap<>();

    /** Set once what this session holds may differ from what is committed. It then commits nothing more. */
    private boolean broken;

    private Session(
            Shared shared, Stage stage, StageMeter meter, Consumer<byte[], byte[]> consumer, Publisher publisher) {
        this.step = stage.step();
        this.meter = meter;
        this.processor = new Processor(shared, stage);
        this.workers =
                new Workers(processor, meter, step.id(), shared.settings().workers(step));
        this.consumer = consumer;
        this.publisher = publisher;
    }

    /** Runs a stage until told to stop, and throws if it cannot go on. */
    static void run(Shared shared, Stage stage, StageMeter meter, BooleanSupplier stopping)
            throws InterruptedException {
        Cluster cluster = shared.cluster();
        try (Publisher publisher = new Publisher(cluster, stage.step(), shared.instance())) {
            publisher.open();
            Consumer<byte[], byte[]> consumer = cluster.member(stage.step(), shared.instance());
            Session session = new Session(shared, stage, meter, consumer, publisher);
            try {
                consumer.subscribe(List.of(cluster.name(Topic.inputOf(stage.step()))), session);
                while (!stopping.getAsBoolean()) {
                    session.turn();
                }
                session.leave();
            } finally {
                session.broken = true;
                session.workers.close();
                session.tasksOf(session.backlogs.keySet()).forEach(session.workers::abandon);
                Cluster.close(consumer);
            }
        }
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        guarded(() -> {
            Map<TopicPartition, OffsetAndMetadata> commits = consumer.committed(Set.copyOf(partitions));
            for (TopicPartition partition : partitions) {
                Progress progress = Progress.of(commits.get(partition));
                backlogs.put(partition, new Backlog(step, progress));
                consumer.seek(partition, progress.oldest());
            }
            meter.enter(State.RUNNING, backlogs.size());
        });
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        guarded(() -> {
            tasksOf(partitions).forEach(workers::abandon);
            handOver(partitions, Set.of());
        });
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        tasksOf(partitions).forEach(workers::abandon);
        backlogs.keySet().removeAll(partitions);
    }

    private void turn() throws InterruptedException {
        boolean idle =
                backlogs.values().stream().allMatch(backlog -> backlog.tasks().isEmpty());
        take(consumer.poll(idle ? IDLE_POLL : Duration.ZERO));
        if (!tasksOf(backlogs.keySet()).isEmpty()) {
            announce();
            workers.review();
            workers.awaitOutput();
            publish();
        }
        List<TopicPartition> full = new ArrayList<>();
        List<TopicPartition> hungry = new ArrayList<>();
        backlogs.forEach((partition, backlog) -> (backlog.isFull() ? full : hungry).add(partition));
        consumer.pause(full);
        consumer.resume(hungry);
    }

    private void take(ConsumerRecords<byte[], byte[]> records) {
        List<Task> taken = new ArrayList<>();
        for (TopicPartition partition : records.partitions()) {
            Backlog backlog = Objects.requireNonNull(backlogs.get(partition));
            for (ConsumerRecord<byte[], byte[]> record : records.records(partition)) {
                if (backlog.hasNoRoomFor(record.offset())) {
                    consumer.seek(partition, record.offset());
                    break;
                }
                Task task = backlog.take(record);
                if (task != null) {
                    task.started = task.event != null && processor.sharesProcess(task);
                    taken.add(task);
                }
            }
        }
        workers.add(taken);
    }

    /** Records that attempts begin before they do, so that a job which kills the process is counted. */
    private void announce() {
        List<Task> starting = tasksOf(backlogs.keySet()).stream()
                .filter(task -> task.started && task.announced.getCount() > 0)
                .toList();
        if (commit(starting.stream().map(task -> task.partition).distinct().toList())) {
            starting.forEach(task -> task.announced.countDown());
        }
    }

    private void publish() {
        List<Task> finished = new ArrayList<>();
        List<Output> outputs = new ArrayList<>();
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        backlogs.forEach((partition, backlog) -> {
            int first = finished.size();
            for (Task task : backlog.tasks()) {
                Output output = task.output;
                if (output != null) {
                    finished.add(task);
                    outputs.add(output);
                }
            }
            if (finished.size() > first) {
                offsets.put(partition, backlog.commit(finished.subList(first, finished.size())));
            }
        });
        if (!finished.isEmpty() && publisher.publish(outputs, offsets, consumer.groupMetadata())) {
            finished.forEach(
                    task -> Objects.requireNonNull(backlogs.get(task.partition)).remove(task));
            outputs.forEach(meter::published);
        }
    }

    /** Commits the partitions' state with no output. Returns false if a rebalance is in the way. */
    private boolean commit(Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        partitions.forEach(partition -> offsets.put(
                partition, Objects.requireNonNull(backlogs.get(partition)).commit(List.of())));
        try {
            if (!offsets.isEmpty()) {
                consumer.commitSync(offsets);
            }
            return true;
        } catch (CommitFailedException | RebalanceInProgressException e) {
            return false;
        }
    }

    private void leave() throws InterruptedException {
        workers.drain();
        long end = System.nanoTime() + DRAIN.toNanos();
        while (workers.isRunning() && end - System.nanoTime() > 0) {
            announce();
            workers.awaitOutput();
            publish();
        }
        tasksOf(backlogs.keySet()).forEach(workers::abandon);
        // A job that ignores the interrupt may be why the process is ending, as with System.exit: its attempt counts.
        handOver(List.copyOf(backlogs.keySet()), workers.awaitAbandoned(INTERRUPT_PATIENCE));
        consumer.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(LEAVE));
    }

    /** Publishes what is finished, and tells the next owner that the other attempts ended in no death. */
    private void handOver(Collection<TopicPartition> partitions, Set<Task> suspects) {
        publish();
        List<Task> unfinished = tasksOf(partitions);
        unfinished.forEach(task -> task.started = suspects.contains(task));
        commit(unfinished.stream().map(task -> task.partition).distinct().toList());
        backlogs.keySet().removeAll(partitions);
    }

    private List<Task> tasksOf(Collection<TopicPartition> partitions) {
        List<Task> tasks = new ArrayList<>();
        for (TopicPartition partition : partitions) {
            Backlog backlog = backlogs.get(partition);
            if (backlog != null) {
                tasks.addAll(backlog.tasks());
            }
        }
        return tasks;
    }

    /** The consumer calls its other listener methods even after one has thrown, and only then throws from poll. */
    private void guarded(Runnable step) {
        if (!broken) {
            broken = true;
            step.run();
            broken = false;
        }
    }
}

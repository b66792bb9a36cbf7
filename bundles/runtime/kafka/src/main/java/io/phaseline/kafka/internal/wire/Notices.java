package io.phaseline.kafka.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.phaseline.api.ProblemCode;
import io.phaseline.kafka.JobStatus;
import io.phaseline.kafka.StageHealth;
import io.phaseline.kafka.Submission;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** The small records on the status, control and health topics. A reader skips what it cannot read. */
public final class Notices {
    private Notices() {}

    /** Returns the partition of a keyed topic that holds everything about a job id, as Kafka's producer chooses it. */
    public static int partitionOf(String id, int partitions) {
        return Utils.toPositive(Utils.murmur2(id.getBytes(UTF_8))) % partitions;
    }

    /** The key names the submission, so that compaction keeps the last state of each. */
    public static ProducerRecord<byte[], byte[]> status(Cluster cluster, int partitions, JobStatus status) {
        Submission submission = status.submission();
        Fields fields = Fields.document()
                .with("id", submission.id())
                .with("submission", submission.key())
                .with("digest", submission.digest())
                .with("stage", status.stage().id())
                .with("time", status.updated().toEpochMilli());
        JobStatus.Outcome outcome = status.outcome();
        if (outcome != null) {
            ProblemCode problem = outcome.problem();
            fields.with("problem", problem == null ? null : problem.id())
                    .with("partition", outcome.partition())
                    .with("offset", outcome.offset());
        }
        byte[] key = (submission.id() + "/" + submission.key()).getBytes(UTF_8);
        return new ProducerRecord<>(
                cluster.name(Topic.STATUS), partitionOf(submission.id(), partitions), key, fields.toBytes());
    }

    public static Optional<JobStatus> readStatus(byte @Nullable [] value) {
        return read(value, fields -> {
            JobStatus.Outcome outcome = null;
            if (fields.has("offset")) {
                ProblemCode problem =
                        fields.has("problem") ? fields.choice("problem", ProblemCode.values(), ProblemCode::id) : null;
                outcome = new JobStatus.Outcome(problem, fields.smallInteger("partition"), fields.integer("offset"));
            }
            return new JobStatus(
                    Submissions.parse(fields.text("id"), fields.text("submission"), fields.text("digest")),
                    fields.step("stage"),
                    Instant.ofEpochMilli(fields.integer("time")),
                    outcome);
        });
    }

    public static ProducerRecord<byte[], byte[]> cancellation(Cluster cluster, Submission submission) {
        Fields fields = Fields.document().with("id", submission.id()).with("cancel", submission.key());
        return new ProducerRecord<>(cluster.name(Topic.CONTROL), submission.id().getBytes(UTF_8), fields.toBytes());
    }

    /** Returns the key of the submission to cancel. */
    public static Optional<String> readCancellation(byte @Nullable [] value) {
        return read(value, fields -> fields.text("cancel"));
    }

    public static ProducerRecord<byte[], byte[]> replayed(Cluster cluster, String letter) {
        Fields fields = Fields.document().with("replayed", letter);
        return new ProducerRecord<>(cluster.name(Topic.CONTROL), letter.getBytes(UTF_8), fields.toBytes());
    }

    /** Returns the name of the dead letter that was replayed. */
    public static Optional<String> readReplayed(byte @Nullable [] value) {
        return read(value, fields -> fields.text("replayed"));
    }

    public static ProducerRecord<byte[], byte[]> health(Cluster cluster, String instance, List<StageHealth> stages) {
        Fields fields = Fields.document()
                .with("stages", stages.stream().map(Notices::fieldsOf).toList());
        return new ProducerRecord<>(cluster.name(Topic.HEALTH), instance.getBytes(UTF_8), fields.toBytes());
    }

    public static List<StageHealth> readHealth(byte @Nullable [] value) {
        return read(
                        value,
                        fields -> fields.objects("stages").stream()
                                .map(Notices::healthOf)
                                .toList())
                .orElse(List.of());
    }

    private static Fields fieldsOf(StageHealth health) {
        return new Fields()
                .with("instance", health.instance())
                .with("pid", health.pid())
                .with("time", health.time().toEpochMilli())
                .with("stage", health.stage().id())
                .with("state", idOf(health.state()))
                .with("partitions", health.partitions())
                .with("workers", health.workers())
                .with("running", health.running())
                .with("jobs", health.jobs())
                .with("failures", health.failures())
                .with("deadLetters", health.deadLetters())
                .with("computeMillis", health.computeMillis())
                .with("restarts", health.restarts())
                .with("stuck", health.stuck())
                .with("lastError", health.lastError());
    }

    private static StageHealth healthOf(Fields fields) {
        return new StageHealth(
                fields.text("instance"),
                fields.integer("pid"),
                Instant.ofEpochMilli(fields.integer("time")),
                fields.step("stage"),
                fields.choice("state", StageHealth.State.values(), Notices::idOf),
                fields.smallInteger("partitions"),
                fields.smallInteger("workers"),
                fields.smallInteger("running"),
                fields.integer("jobs"),
                fields.integer("failures"),
                fields.integer("deadLetters"),
                fields.real("computeMillis"),
                fields.integer("restarts"),
                fields.smallInteger("stuck"),
                fields.textOrNull("lastError"));
    }

    private static String idOf(StageHealth.State state) {
        return state.name().toLowerCase(Locale.ROOT);
    }

    private static <T> Optional<T> read(byte @Nullable [] value, Function<Fields, T> reader) {
        try {
            return Optional.of(reader.apply(Fields.read(value)));
        } catch (UnreadableException e) {
            return Optional.empty();
        }
    }
}

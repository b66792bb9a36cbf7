package io.phaseline.kafka.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.api.Step;
import io.phaseline.kafka.internal.wire.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.junit.jupiter.api.Test;

class BacklogTest {
    @Property(tries = 200, seed = "1")
    void everyRecordFinishesOnceWhateverTheOrderAndWhereverItsOwnerDies(@ForAll long seed) {
        Random random = new Random(seed);
        List<Long> offsets = LongStream.iterate(5, offset -> offset + 1 + random.nextInt(3))
                .limit(60)
                .boxed()
                .toList();
        List<Long> finished = new ArrayList<>();
        OffsetAndMetadata committed = null;
        while (finished.size() < offsets.size()) {
            Progress progress = Progress.of(committed);
            Backlog backlog = new Backlog(Step.COMPLETION, progress);
            var log = offsets.stream()
                    .filter(offset -> offset >= progress.oldest())
                    .iterator();
            while (random.nextInt(40) > 0) {
                if (log.hasNext()) {
                    backlog.take(record(log.next()));
                }
                List<Task> done = backlog.tasks().stream()
                        .filter(task -> random.nextInt(6) == 0)
                        .toList();
                committed = backlog.commit(done);
                done.forEach(backlog::remove);
                done.forEach(task -> finished.add(task.record.offset()));
            }
        }
        assertThat(finished).containsExactlyInAnyOrderElementsOf(offsets);
    }

    @Test
    void onlyAnAttemptThatAnotherProcessLeftStartedCountsAsADeath() {
        Backlog heir = new Backlog(Step.COMPLETION, Progress.of(new OffsetAndMetadata(7, "1 other 12 0:1* 2:1")));
        Task started = heir.take(record(7));

        assertThat(started.deaths).isEqualTo(2);
        assertThat(heir.take(record(8))).isNull();
        assertThat(heir.take(record(9)).deaths).isEqualTo(1);
        assertThat(heir.take(record(12)).deaths).isZero();

        started.started = true;
        Backlog sameProcess = new Backlog(Step.COMPLETION, Progress.of(heir.commit(List.of())));
        assertThat(sameProcess.take(record(7)).deaths).isEqualTo(2);
    }

    @Test
    void openRecordThatHasExpiredIsDropped() {
        Backlog backlog = new Backlog(Step.COMPLETION, Progress.of(new OffsetAndMetadata(7, "1 other 12 0:0*")));

        Task task = backlog.take(record(30));

        assertThat(backlog.commit(List.of(task)).offset()).isEqualTo(31);
    }

    @Test
    void offsetThatAnOperatorSetMeansEverythingFromThere() {
        Backlog backlog = new Backlog(Step.COMPLETION, Progress.of(new OffsetAndMetadata(7)));

        assertThat(backlog.take(record(7))).isNotNull();
    }

    @Test
    void longestListFitsTheBrokersDefaultLimitOnMetadata() {
        var open = new TreeMap<Long, Progress.Attempt>();
        for (long k = 0; k < Progress.MOST_OPEN; k++) {
            open.put(k * 999_999_999, new Progress.Attempt(9, true));
        }
        Progress progress = new Progress("12345678", Long.MAX_VALUE, open);

        assertThat(progress.toCommit().metadata()).hasSizeLessThanOrEqualTo(4096);
        assertThat(Progress.of(progress.toCommit())).isEqualTo(progress);
    }

    private static ConsumerRecord<byte[], byte[]> record(long offset) {
        return new ConsumerRecord<>("topic", 0, offset, null, null);
    }
}

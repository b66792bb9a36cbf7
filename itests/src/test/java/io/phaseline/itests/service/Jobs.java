package io.phaseline.itests.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Job;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.Result;
import io.phaseline.api.Target;
import io.phaseline.codec.JobCodec;
import io.phaseline.itests.harness.Topics;
import io.phaseline.itests.harness.Wait;
import io.phaseline.kafka.JobClient;
import io.phaseline.kafka.Submission;
import io.phaseline.testkit.DirectProduct;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/** Jobs for the service tests, and the claims that those tests share. */
final class Jobs {
    /** The degree of the jobs that no script touches. */
    static final int SMALL = 8;

    private static final double TOLERANCE = 1e-9;

    private Jobs() {}

    /** Returns a polynomial that its degree determines, with a norm of about one half. */
    static ComplexVector polynomial(int degree) {
        Random random = new Random(degree);
        double size = 0.1 / Math.sqrt(degree + 1.0);
        return ComplexVector.wrap(
                random.doubles(degree + 1L).map(x -> size * (2 * x - 1)).toArray(),
                random.doubles(degree + 1L).map(x -> size * (2 * x - 1)).toArray());
    }

    static Job.Builder builder(String id, int degree) {
        return Job.builder(Target.of("polynomial").with("coefficients", polynomial(degree)))
                .id(id)
                .tolerance(TOLERANCE);
    }

    static byte[] of(String id, int degree) {
        return JobCodec.write(builder(id, degree).build());
    }

    static byte[] of(String id, int degree, Duration timeout) {
        return JobCodec.write(builder(id, degree).timeout(timeout).build());
    }

    static List<byte[]> small(String prefix, int count) {
        return IntStream.range(0, count).mapToObj(k -> of(prefix + k, SMALL)).toList();
    }

    static Result result(JobClient client, Submission submission) {
        try {
            return client.await(submission, Wait.LIMIT, stage -> {}).orElseThrow();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** Waits for the result of a job that was not submitted through the client. */
    static Result result(JobClient client, String id) {
        return result(client, client.status(id).orElseThrow().submission());
    }

    /** Asserts that the phases, multiplied out directly, give the polynomial of this degree. */
    static void assertSolved(Result result, int degree) {
        assertThat(DirectProduct.error(result.orThrow().phases(), polynomial(degree)))
                .isLessThan(TOLERANCE);
    }

    static Result.Failure assertFailed(Result result, ProblemCode code) {
        assertThat(result).isInstanceOf(Result.Failure.class);
        Result.Failure failure = (Result.Failure) result;
        assertThat(failure.code()).as(failure.message()).isEqualTo(code);
        return failure;
    }

    /** Waits until no stage has work left, and asserts that the results topic has one event for each submission. */
    static void assertOneResultEach(JobClient client, String address, String prefix, List<Submission> submissions) {
        submissions.forEach(submission -> result(client, submission));
        Wait.untilAsserted(() -> assertThat(client.lag().values()).containsOnly(0L));
        assertThat(Topics.read(address, prefix + ".results"))
                .extracting(event -> header(event, "ce_submission"))
                .containsExactlyInAnyOrderElementsOf(
                        submissions.stream().map(Submission::key).toList());
    }

    static String header(ConsumerRecord<?, ?> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null ? null : new String(header.value(), UTF_8);
    }
}

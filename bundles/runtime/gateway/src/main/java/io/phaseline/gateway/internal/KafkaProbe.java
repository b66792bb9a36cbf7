package io.phaseline.gateway.internal;

import io.phaseline.api.Step;
import io.phaseline.kafka.JobClient;
import io.phaseline.kafka.StageHealth;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Asks Kafka about the stages, for callers that cannot wait out its client's timeouts. They share one question. */
final class KafkaProbe implements AutoCloseable {
    /** Half of the time that Prometheus gives a scrape. */
    private static final long PATIENCE_SECONDS = 5;

    /** The stages of every container, and how many events wait for each stage. */
    record Report(List<StageHealth> stages, Map<Step, Long> lag) {}

    private final Backend backend;
    private final ExecutorService thread =
            Executors.newSingleThreadExecutor(task -> new Thread(task, "phaseline-gateway-probe"));
    private @Nullable Future<Report> question;

    KafkaProbe(Backend backend) {
        this.backend = backend;
    }

    /** Returns the report, or throws a {@link Problem} that says why there is none. */
    Report report() {
        try {
            return ask().get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            throw Problem.unavailable("Kafka has not answered within " + PATIENCE_SECONDS + " s");
        } catch (ExecutionException e) {
            throw Problem.unavailable(
                    String.valueOf(e.getCause() == null ? e : e.getCause().getMessage()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Problem.unavailable("the gateway is stopping");
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }

    private synchronized Future<Report> ask() {
        if (question == null || question.isDone()) {
            JobClient client = backend.client();
            question = thread.submit(() -> new Report(client.health(), client.lag()));
        }
        return question;
    }
}

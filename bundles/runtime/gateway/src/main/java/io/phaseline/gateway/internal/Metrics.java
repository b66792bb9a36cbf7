package io.phaseline.gateway.internal;

import io.phaseline.api.Step;
import io.phaseline.kafka.StageHealth;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The figures that the stages keep anyway, in Prometheus's text format. No name or label holds a user's text. */
final class Metrics {
    static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private record Figure(String name, String help, Function<StageHealth, Number> value) {}

    private static final List<Figure> OF_A_STAGE = List.of(
            new Figure("jobs_total", "Jobs that the stage has passed on or ended.", StageHealth::jobs),
            new Figure("failures_total", "Jobs that the stage has ended as failed.", StageHealth::failures),
            new Figure("seconds_total", "Computing time of those jobs.", stage -> stage.computeMillis() / 1000),
            new Figure("dead_letters_total", "Records that the stage could not read.", StageHealth::deadLetters),
            new Figure("restarts_total", "Times that the stage's consumer was restarted.", StageHealth::restarts),
            new Figure("up", "1 while the stage takes jobs.", s -> s.state() == StageHealth.State.RUNNING ? 1 : 0),
            new Figure("workers", "Jobs that the stage can run at once.", StageHealth::workers),
            new Figure("running_jobs", "Jobs on a worker now.", StageHealth::running),
            new Figure("stuck_threads", "Threads that ignored an interrupt.", StageHealth::stuck));

    private final StringBuilder text = new StringBuilder();
    private String family = "";

    private Metrics() {}

    /** Returns every metric. The lag is empty while Kafka does not answer. */
    static String text(List<StageHealth> stages, Map<Step, Long> lag, long accepted, int pending, int waiting) {
        Metrics metrics = new Metrics();
        for (Figure figure : OF_A_STAGE) {
            metrics.begin("stage_" + figure.name(), figure.help());
            stages.forEach(stage -> metrics.add(stage.stage(), figure.value().apply(stage)));
        }
        metrics.begin("stage_lag", "Events that the stage has yet to finish, in the whole cluster.");
        lag.forEach(metrics::add);
        metrics.single("kafka_up", "1 if Kafka answered for this scrape.", lag.isEmpty() ? 0 : 1);
        metrics.single("gateway_jobs_total", "Jobs that this gateway has submitted.", accepted);
        metrics.single("gateway_pending_jobs", "Those of them that are unfinished.", pending);
        metrics.single("gateway_waiting_requests", "Requests that are held open for a job.", waiting);
        return metrics.text.toString();
    }

    private void begin(String name, String help) {
        family = "phaseline_" + name;
        text.append("# HELP " + family + " " + help + "\n");
        text.append("# TYPE " + family + (name.endsWith("_total") ? " counter\n" : " gauge\n"));
    }

    private void add(Step stage, Number value) {
        text.append(family + "{stage=\"" + stage.id() + "\"} " + value + "\n");
    }

    private void single(String name, String help, long value) {
        begin(name, help);
        text.append(family + " " + value + "\n");
    }
}

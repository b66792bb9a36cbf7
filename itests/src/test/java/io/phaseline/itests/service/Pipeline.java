package io.phaseline.itests.service;

import io.phaseline.api.Step;
import io.phaseline.api.solver.CompletionSolver;
import io.phaseline.api.solver.Extension;
import io.phaseline.api.stage.Catalog;
import io.phaseline.api.stage.ClassPathCatalog;
import io.phaseline.api.stage.Stage;
import io.phaseline.itests.harness.Wait;
import io.phaseline.kafka.JobClient;
import io.phaseline.kafka.KafkaSettings;
import io.phaseline.kafka.StageHealth;
import io.phaseline.kafka.Submission;
import io.phaseline.kafka.internal.host.StageHost;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicInteger;

/** The real stages and solvers in this process, on topics of their own at a real broker. */
final class Pipeline implements AutoCloseable {
    private static final AtomicInteger COUNT = new AtomicInteger();
    private static final Catalog SHIPPED = new ClassPathCatalog(Pipeline.class.getClassLoader());
    private static final List<Stage> STAGES = ServiceLoader.load(Stage.class).stream()
            .map(ServiceLoader.Provider::get)
            .toList();

    final String address;
    final String prefix = "pipeline" + COUNT.incrementAndGet();
    final JobClient client;

    private final Map<String, String> settings;
    private final Path scripts;
    private final List<StageHost> hosts = new ArrayList<>();

    Pipeline(String address, Path scripts, Map<String, String> settings) {
        this.address = address;
        this.scripts = scripts;
        this.settings = new HashMap<>(Map.of("bootstrap.servers", address, "topic.prefix", prefix));
        this.settings.putAll(settings);
        this.client = JobClient.connect(settings());
    }

    static Stage stage(Step step) {
        return STAGES.stream().filter(stage -> stage.step() == step).findFirst().orElseThrow();
    }

    static StageHealth health(StageHost host, Step step) {
        return host.stages().stream()
                .filter(health -> health.stage() == step)
                .findFirst()
                .orElseThrow();
    }

    KafkaSettings settings() {
        return KafkaSettings.of(settings);
    }

    /** Starts what one container would run, and returns when each of its stages has joined its group. */
    StageHost start(String instance, Map<String, String> particular) {
        Map<String, String> merged = new HashMap<>(settings);
        merged.put("instance.id", instance);
        merged.putAll(particular);
        StageHost host = StageHost.start(KafkaSettings.of(merged), new ScriptedCatalog(new ScriptedSolver(scripts)));
        hosts.add(host);
        STAGES.forEach(host::add);
        Wait.until(
                "the stages' start",
                () -> host.stages().stream().allMatch(health -> health.state() == StageHealth.State.RUNNING));
        return host;
    }

    StageHost start() {
        return start("first", Map.of());
    }

    String topic(String name) {
        return prefix + "." + name;
    }

    Script script(Script.Act act) {
        return Script.of(scripts, act);
    }

    void assertOneResultEach(List<Submission> submissions) {
        Jobs.assertOneResultEach(client, address, prefix, submissions);
    }

    @Override
    public void close() {
        hosts.forEach(StageHost::close);
        client.close();
    }

    private record ScriptedCatalog(ScriptedSolver solver) implements Catalog {
        @Override
        public <E extends Extension> List<Installed<E>> list(Class<E> type) {
            List<Installed<E>> all = new ArrayList<>(SHIPPED.list(type));
            if (type == CompletionSolver.class) {
                all.add(0, new Installed<>(type.cast(solver), "1", solver.rank(), "test"));
            }
            return all;
        }
    }
}

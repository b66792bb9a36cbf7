package io.phaseline.itests.harness;

import io.phaseline.kafka.JobClient;
import io.phaseline.kafka.KafkaSettings;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Properties;
import java.util.stream.Stream;

/** The {@code phaseline} command with a data directory and ports of its own. Closing it kills what it started. */
public final class Instance implements AutoCloseable {
    private final Path directory;
    private final Path launcher;
    private final Map<String, String> environment = new HashMap<>();
    private final List<Program> programs = new ArrayList<>();

    /** Uses the built distribution. Commands run in the directory, and the data goes into a folder of it. */
    public Instance(Path directory) {
        this(directory, Build.HOME.resolve("bin/phaseline"));
    }

    public Instance(Path directory, Path launcher) {
        this.directory = directory;
        this.launcher = launcher;
        set("PHASELINE_DATA", data());
        set("PHASELINE_KAFKA_PORT", Ports.free());
        set("PHASELINE_HTTP_PORT", Ports.free());
        // Short-lived processes spend more on the optimising compiler than it gives back.
        set("PHASELINE_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    }

    /** Sets an environment variable for later commands. */
    public Instance set(String variable, Object value) {
        environment.put(variable, value.toString());
        return this;
    }

    public Path data() {
        return directory.resolve("data");
    }

    public int kafkaPort() {
        return Integer.parseInt(environment.get("PHASELINE_KAFKA_PORT"));
    }

    public int httpPort() {
        return Integer.parseInt(environment.get("PHASELINE_HTTP_PORT"));
    }

    /** Returns the address of the instance's own broker. */
    public String address() {
        return "127.0.0.1:" + kafkaPort();
    }

    /** Starts a command and returns at once; follow with {@code exits(status)} to wait for it. */
    public Program command(Object... arguments) {
        List<Object> command = new ArrayList<>(List.of(launcher));
        command.addAll(Arrays.asList(arguments));
        Program program = new Program(directory, environment, command);
        programs.add(program);
        return program;
    }

    /** Runs a command that must succeed, and returns its standard output. */
    public String succeed(Object... arguments) {
        return command(arguments).exits(0).out();
    }

    /** Runs {@code phaseline up} with these flags. */
    public Instance up(Object... flags) {
        succeed(Stream.concat(Stream.of("up"), Stream.of(flags)).toArray());
        return this;
    }

    /** Writes a file into the commands' working directory. */
    public Path write(String name, String text) {
        try {
            Path file = directory.resolve(name);
            Files.createDirectories(file.getParent());
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a client with the settings of the running container, which the caller closes. */
    public JobClient client() {
        Properties settings = new Properties();
        try {
            settings.load(new StringReader(Program.read(data().resolve("etc/io.phaseline.kafka.cfg"))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return JobClient.connect(KafkaSettings.of(settings));
    }

    public long containerPid() {
        return pid("container").orElseThrow();
    }

    public long brokerPid() {
        return pid("broker").orElseThrow();
    }

    /** Returns the ids of those of the container and the broker that run. */
    public List<Long> pids() {
        return Stream.of("container", "broker")
                .flatMap(name -> pid(name).stream().boxed())
                .toList();
    }

    public void killContainer() {
        Program.kill(containerPid());
    }

    public void killBroker() {
        Program.kill(brokerPid());
    }

    /** Returns the container's log and whatever it printed. */
    public String log() {
        return Program.read(data().resolve("log/phaseline.log")) + Program.read(data().resolve("log/container.out"));
    }

    @Override
    public void close() {
        programs.forEach(Program::close);
        pids().forEach(Program::kill);
    }

    /** A process holds a lock on its pid file while it lives. */
    private OptionalLong pid(String name) {
        Path file = data().resolve("run/" + name + ".pid");
        if (!Files.exists(file)) {
            return OptionalLong.empty();
        }
        try (FileChannel channel = FileChannel.open(file);
                FileLock free = channel.tryLock(0, Long.MAX_VALUE, true)) {
            String text = free == null ? Program.read(file).strip() : "";
            return text.isEmpty() ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

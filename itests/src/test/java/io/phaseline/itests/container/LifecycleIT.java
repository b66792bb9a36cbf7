package io.phaseline.itests.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.phaseline.itests.harness.Blur;
import io.phaseline.itests.harness.Build;
import io.phaseline.itests.harness.Instance;
import io.phaseline.itests.harness.Listeners;
import io.phaseline.itests.harness.Ports;
import io.phaseline.itests.harness.Program;
import io.phaseline.itests.harness.TestBundle;
import io.phaseline.itests.harness.Wait;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starting and stopping, in order and otherwise. */
class LifecycleIT {
    @TempDir
    Path directory;

    private Instance instance;

    @BeforeEach
    void prepare() {
        instance = new Instance(directory);
    }

    @AfterEach
    void kill() {
        instance.close();
    }

    @Test
    void aBusyPortIsNamedWithTheVariableThatMovesIt() throws IOException {
        try (ServerSocket other = new ServerSocket(instance.kafkaPort(), 1, InetAddress.getLoopbackAddress())) {
            assertThat(instance.command("run", Build.BLUR).exits(1).err())
                    .contains("port " + other.getLocalPort(), "PHASELINE_KAFKA_PORT");
        }
        assertThat(instance.pids()).isEmpty();
    }

    @Test
    void whatCannotWorkIsRefusedBeforeAnythingStarts() {
        assertThat(instance.command("run", instance.write("bad.json", "{"))
                        .exits(2)
                        .err())
                .contains("line 1");
        assertThat(instance.command("up", "--stages", "complesion").exits(2).err())
                .contains("\"completion\"?");
        assertThat(instance.command("submit", Build.BLUR).exits(1).err()).contains("phaseline up");
        assertThat(instance.command("status", "--json").exits(1).out()).contains("\"pids\":[]");
        assertThat(instance.succeed("down")).isEqualTo("not running\n");
        assertThat(instance.data()).doesNotExist();

        instance.write("data/format", "2\n");
        assertThat(instance.command("up").exits(1).err()).contains("format 2");
    }

    @Test
    void aContainerThatDiesAtItsStartIsQuotedAndTakesTheBrokerAlong() {
        instance.write("data/etc/custom.system.properties", "karaf.default.repository=absent");

        assertThat(instance.command("up").exits(1).err()).contains("the container has stopped", "absent");
        assertThat(instance.pids()).isEmpty();
    }

    @Test
    @Tag("soak")
    void upGivesUpOnAClusterThatIsNotThereAndSaysWhy() {
        String address = "127.0.0.1:" + Ports.free();

        assertThat(instance.command("up", "--bootstrap-servers", address)
                        .exits(1)
                        .err())
                .contains("stage cannot start: Kafka at " + address);
        assertThat(instance.pids()).isEmpty();
    }

    @Test
    void aRunThatIsKilledLeavesNoProcess() {
        Program run = instance.command("run", Build.BLUR);
        Wait.until("both processes", () -> instance.pids().size() == 2);

        Program.kill(run.pid());

        Wait.until("their end", () -> instance.pids().isEmpty());
    }

    @Test
    void ctrlCInMidJobLeavesNoProcessAndCancelsTheJob() throws IOException {
        Path deploy = Files.createDirectories(instance.data().resolve("deploy"));
        new TestBundle("test.gated", "1.0.0").provides(Solvers.Gated.class).writeTo(deploy.resolve("gated.jar"));
        Program run = instance.command("run", Build.BLUR, "--inverse", "gated");
        Wait.until("progress", () -> run.err().contains("blur: stage 3 of 5, inverse-nlft") || !run.isAlive());
        List<Long> pids = instance.pids();
        assertThat(pids).as(run::err).hasSize(2);

        run.interrupt();

        assertThat(run.status()).isGreaterThan(128);
        assertThat(pids).noneMatch(Program::isAlive);
        assertThat(run.out()).isEmpty();

        // The port moves too, and the cached container must not go to the old one first.
        String old = instance.address();
        int logged = instance.log().indexOf("All bundles are in place");
        instance.set("PHASELINE_KAFKA_PORT", Ports.free()).up();
        assertThat(instance.command("result", "blur", "--wait").exits(1).err()).contains("cancelled");
        assertThat(instance.log().substring(logged))
                .contains(instance.address())
                .doesNotContain("servers=" + old);
    }

    @Test
    void upRecoversFromAKillWithItsFlagsResultsAndDeployedBundles() throws IOException {
        instance.up("--topic-prefix", "kept");
        instance.succeed(
                "deploy",
                new TestBundle("test.guest", "1.0.0")
                        .provides(Solvers.Guest.class)
                        .writeTo(directory.resolve("g.jar")));
        assertThat(instance.succeed("submit", Build.BLUR, "--no-wait")).isEqualTo("blur\n");
        assertThat(instance.command("up", "--topic-prefix", "other").exits(1).err())
                .contains("phaseline down");
        instance.killContainer();
        assertThat(instance.command("status").exits(1).out()).contains("broken");
        instance.killBroker();
        // As after an upgrade, the bundle cache is made anew.
        Files.delete(instance.data().resolve("container/build"));

        instance.set("PHASELINE_JAVA_OPTS", "").up();

        Blur.assertSolvedBy(instance.succeed("result", "blur", "--wait", "--json"));
        Blur.assertSolvedBy(instance.succeed("run", Build.BLUR, "--inverse", "guest", "--json"));
        List<Long> pids = instance.pids();
        assertThat(instance.succeed("status", "--json"))
                .contains("\"pids\":[" + pids.get(0) + "," + pids.get(1) + "]", "\"topicPrefix\":\"kept\"")
                .contains("\"fourier\":\"Vector API");
        assertThat(instance.log()).contains("Fourier transforms: Vector API");
        instance.succeed("down");
        assertThat(pids).noneMatch(Program::isAlive);
        assertThat(instance.data().resolve("etc/io.phaseline.kafka.cfg"))
                .content()
                .doesNotContain("kept");
    }

    @Test
    void twoInstancesRunSideBySideOnLoopbackAndTwoRunsShareOne() {
        assumeTrue(Listeners.areVisible());
        try (Instance neighbour = new Instance(directory.resolve("neighbour"))) {
            Program up = neighbour.command("up");
            Program first = instance.command("run", Build.BLUR, "--json", "--id", "first");
            Program second = instance.command("run", Build.BLUR, "--json", "--id", "second");

            assertThat(Blur.assertSolvedBy(first.exits(0).out()).id()).isEqualTo("first");
            assertThat(Blur.assertSolvedBy(second.exits(0).out()).id()).isEqualTo("second");
            assertThat(instance.pids()).isEmpty();
            up.exits(0);
            assertThat(neighbour.command("result", "first").exits(1).err()).contains("no such job");
            assertThat(neighbour.pids())
                    .hasSize(2)
                    .allSatisfy(
                            pid -> assertThat(Listeners.of(pid)).isNotEmpty().allMatch(InetAddress::isLoopbackAddress));
        }
    }

    @Test
    void theConsoleSubmitsListsAndSwapsAndStopsTheInstanceWhenItIsLeft() throws IOException {
        Path jar = directory.resolve("guest.jar");
        new TestBundle("test.guest", "1.0.0").provides(Solvers.Guest.class).writeTo(jar);
        Files.copy(Build.BLUR, directory.resolve("blur.json"));
        Program console = instance.command("up", "--console");
        Wait.until("the prompt", () -> console.out().contains("@root") || !console.isAlive());

        converse(console, "phaseline:submit blur.json", "blur: succeeded at degree 2");
        converse(console, "phaseline:stages", "circuit-synthesis +running");
        converse(console, "phaseline:lag", "inverse-nlft +0");
        converse(console, "bundle:install -s " + jar.toUri() + "; phaseline:solvers", "guest +1.0.0");
        new TestBundle("test.guest", "1.1.0").provides(Solvers.Guest.class).writeTo(jar);
        converse(console, "bundle:update test.guest; phaseline:solvers", "guest +1.1.0");
        converse(console, "bundle:uninstall test.guest; phaseline:result --json blur", "OPENQASM");
        assertThat(instance.succeed("solvers")).contains("inlfft").doesNotContain("guest");
        console.type("logout");

        console.exits(0);
        assertThat(instance.pids()).isEmpty();
    }

    private static void converse(Program console, String line, String answer) {
        console.type(line);
        Pattern end = Pattern.compile(answer + "|Error executing|Command not found");
        Wait.until(answer, () -> end.matcher(console.out()).find() || !console.isAlive());
        assertThat(console.out()).containsPattern(answer);
    }
}

package io.phaseline.itests.exam;

import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.itests.harness.Blur;
import io.phaseline.itests.harness.Broker;
import io.phaseline.itests.harness.Ports;
import io.phaseline.itests.harness.TestBundle;
import io.phaseline.itests.harness.Topics;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.runner.JUnitCore;
import org.junit.runner.Result;
import org.junit.runner.notification.Failure;

/** Runs the Pax Exam tests in Apache's own Karaf archive, beside a real broker. */
@EnabledForJreRange(max = JRE.JAVA_22, disabledReason = "Karaf 4.4 as it comes calls Subject.getSubject")
class StockKarafIT {
    @Test
    void theFeaturesInstallAndAJobThatGoesInOneTopicComesOutRightOnAnother(@TempDir Path directory) throws IOException {
        Loopback.premain(null);
        Path agent = new TestBundle("test.loopback", "1.0.0")
                .header("Premain-Class", Loopback.class.getName())
                .contains(Loopback.class)
                .writeTo(directory.resolve("loopback.jar"));
        try (Broker broker = new Broker(directory.resolve("broker")).start()) {
            StockKaraf.prepare(directory, agent, broker.address(), Ports.free());

            Result inside = JUnitCore.runClasses(InsideKaraf.class);

            assertThat(inside.getFailures()).map(Failure::getTrace).isEmpty();
            assertThat(inside.getRunCount()).isEqualTo(3);
            assertThat(Topics.read(broker.address(), "phaseline.results"))
                    .singleElement()
                    .satisfies(record ->
                            assertThat(Blur.assertSolvedBy(record.value()).id()).isEqualTo(record.key()));
        } finally {
            // Exam leaves a Karaf running that did not come up.
            ProcessHandle.current()
                    .children()
                    .filter(child -> child.info().commandLine().orElse("").contains(agent.toString()))
                    .forEach(ProcessHandle::destroyForcibly);
        }
    }
}

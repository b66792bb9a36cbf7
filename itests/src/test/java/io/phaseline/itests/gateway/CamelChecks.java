package io.phaseline.itests.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.itests.harness.Blur;
import io.phaseline.itests.harness.Build;
import io.phaseline.itests.harness.Instance;
import io.phaseline.itests.harness.Program;
import io.phaseline.itests.harness.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** examples/camel-route, built outside the checkout and run against the instance. */
abstract class CamelChecks {
    private final Instance instance;

    CamelChecks(Instance instance) {
        this.instance = instance;
    }

    /** Two files hold jobs with one id, and the topic holds results of other clients. */
    @Test
    void eachFileInTheFolderGetsItsOwnReplyAndNoOther(@TempDir Path directory) throws IOException {
        Path project = directory.resolve("my route");
        Program.succeed(directory, "cp", "-R", Build.ROOT.resolve("examples/camel-route"), project);
        Program.succeed(project, Build.maven("package"));
        Path inbox = Files.createDirectories(directory.resolve("inbox"));
        Path outbox = directory.resolve("outbox");
        Files.copy(Build.BLUR, inbox.resolve("good.json"));
        Files.writeString(
                inbox.resolve("bad.json"), "{\"id\": \"blur\", \"target\": {\"kind\": \"sign\", \"gap\": 0}}");
        Files.writeString(inbox.resolve("notes.json"), "no job");

        List<Object> command = List.of(
                Build.jdkTool("java"),
                "-XX:TieredStopAtLevel=1",
                "-Dbrokers=" + instance.address(),
                "-jar",
                project.resolve("target/camel-route.jar"));
        try (Program camel = new Program(directory, Map.of(), command)) {
            Wait.until("both replies", () -> {
                assertThat(camel.isAlive()).as(camel::err).isTrue();
                return Stream.of("outbox/good.result.json", "outbox/bad.result.json", "inbox/.refused/notes.json")
                        .allMatch(file -> Files.exists(directory.resolve(file)));
            });
        }

        Blur.assertSolvedBy(Files.readString(outbox.resolve("good.result.json")));
        assertThat(outbox.resolve("bad.result.json")).content().contains("\"failed\"", "target.gap");
        assertThat(outbox.toFile().list()).hasSize(2);
    }
}

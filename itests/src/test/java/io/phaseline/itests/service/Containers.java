package io.phaseline.itests.service;

import io.phaseline.itests.harness.Instance;
import io.phaseline.itests.harness.TestBundle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Prepares the instances of the service tests. They have no HTTP gateway, which shortens each of their many starts. */
final class Containers {
    private Containers() {}

    static Instance plain(Path directory) {
        return new Instance(directory).set("PHASELINE_HTTP_PORT", "off");
    }

    /** Returns an instance that has the {@link ScriptedSolver} from its first start on. */
    static Instance scripted(Path directory, Path scripts) throws IOException {
        Instance instance = plain(directory).set(ScriptedSolver.FOLDER_VARIABLE, scripts);
        new TestBundle("io.phaseline.itests.scripted", "1.0.0")
                .provides(ScriptedSolver.class)
                .writeTo(Files.createDirectories(instance.data().resolve("deploy"))
                        .resolve("scripted.jar"));
        return instance;
    }
}

package io.phaseline.itests.library;

import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.itests.harness.Build;
import io.phaseline.itests.harness.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryExampleIT {
    private static final Path EXAMPLE = Build.ROOT.resolve("examples/library");
    private static final String SOURCE = "src/main/java/com/example/Blur.java";

    @TempDir
    Path folder;

    /** JUnit warns of each link that it has to delete. */
    @AfterEach
    void removeLinks() throws IOException {
        try (Stream<Path> files = Files.walk(folder, 3)) {
            for (Path link : files.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    @Test
    void aCopyOutsideTheCheckoutGetsTheCircuitThatTheCommandDoes() throws IOException {
        Path project = folder.resolve("my project");
        Files.createDirectories(project.resolve(SOURCE).getParent());
        Files.copy(EXAMPLE.resolve(SOURCE), project.resolve(SOURCE));
        Files.copy(EXAMPLE.resolve("pom.xml"), project.resolve("pom.xml"));
        Path maven = Path.of(System.getProperty("maven.home"), "bin", "mvn");
        String repository = "-Dmaven.repo.local=" + repositoryAfterInstall();

        String out = new Program(
                        project,
                        Map.of("MAVEN_OPTS", "--add-modules jdk.incubator.vector"),
                        List.of(maven, "--batch-mode", "-q", repository, "compile", "exec:java"))
                .exits(0)
                .out();

        Program.succeed(folder, Build.HOME.resolve("bin/phaseline"), "solve", Build.BLUR, "--id", "blur");
        List<String> gates = Files.readAllLines(folder.resolve("out/blur.qasm")).stream()
                .filter(line -> !line.startsWith("//"))
                .toList();
        assertThat(out).contains("convention=GQSP");
        assertThat(out.lines().filter(line -> !line.startsWith("//"))).containsSequence(gates);
    }

    @Test
    void theGuideShowsTheExamplesOwnLines() throws IOException {
        List<String> body = Files.readAllLines(EXAMPLE.resolve(SOURCE)).stream()
                .filter(line -> line.startsWith("        "))
                .map(String::strip)
                .toList();

        assertThat(body).hasSize(5);
        assertThat(Files.readAllLines(Build.ROOT.resolve("docs/library.md"))).containsSequence(body);
    }

    /** Returns what {@code mvn install} would make of the local repository, which itself is only linked to. */
    private Path repositoryAfterInstall() throws IOException {
        Path repository = folder.resolve("repository");
        linkAllBut("io", Build.REPOSITORY, repository);
        linkAllBut("phaseline", Build.REPOSITORY.resolve("io"), repository.resolve("io"));
        Files.copy(Build.ROOT.resolve("pom.xml"), place(repository, "phaseline-parent", ".pom"));
        String ending = "-" + Build.VERSION + ".jar";
        for (String modules : List.of("bundles", "library")) {
            try (Stream<Path> files = Files.walk(Build.ROOT.resolve(modules), 4)) {
                for (Path jar :
                        files.filter(file -> file.toString().endsWith(ending)).toList()) {
                    String artifact = jar.getFileName().toString().replace(ending, "");
                    Files.copy(jar, place(repository, artifact, ".jar"));
                    Files.copy(jar.getParent().resolveSibling("pom.xml"), place(repository, artifact, ".pom"));
                }
            }
        }
        return repository;
    }

    private static void linkAllBut(String name, Path from, Path to) throws IOException {
        Files.createDirectories(to);
        if (Files.isDirectory(from)) {
            try (Stream<Path> entries = Files.list(from)) {
                for (Path entry : entries.filter(path -> !path.endsWith(name)).toList()) {
                    Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
                }
            }
        }
    }

    private static Path place(Path repository, String artifact, String extension) throws IOException {
        return Files.createDirectories(repository.resolve(Path.of("io/phaseline", artifact, Build.VERSION)))
                .resolve(artifact + "-" + Build.VERSION + extension);
    }
}

package io.phaseline.cli.phases;

import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.cli.Run;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the examples of the pages on conventions and on the transform. */
class DocumentedExamplesTest {
    private static final Path ROOT = Path.of(System.getProperty("phaseline.root"));

    @ParameterizedTest
    @ValueSource(strings = {"conventions.md", "nlft.md"})
    void everyCommandPrintsWhatThePageShows(String page) throws IOException {
        for (MatchResult example : matches(page, "(?m)^\\$ (.*)\\n((?:[^$`].*\\n)*)")) {
            Run run = new Run(0, "", "");
            for (String command : example.group(1).split(" \\| ", -1)) {
                assertThat(run.status()).isZero();
                run = Run.withInput(
                        run.out(),
                        Arrays.stream(command.split(" "))
                                .skip(1)
                                .map(word -> word.startsWith("examples/") ? ROOT.resolve(word) : word)
                                .toArray());
            }
            assertThat(run.status()).as(run.err()).isEqualTo(example.group(2).contains("do not fit") ? 1 : 0);
            // Distances at the level of rounding differ between machines.
            for (String shown : example.group(2).split("\\.\\.\\.\\n|\\d\\.?\\d?e-1[56]", -1)) {
                assertThat(run.out()).contains(shown);
            }
        }
    }

    @Test
    void everyJavaSnippetPrintsWhatThePageShows(@TempDir Path folder) throws Exception {
        for (MatchResult example : matches("nlft.md", "(?s)```java\\n(.*?)\\n\\n(.*?)```\\s*```text\\n(.*?)\\n```")) {
            String body =
                    example.group(2).replace("System.out.printf(", "return String.format(java.util.Locale.ROOT, ");
            Path source = Files.writeString(
                    folder.resolve("Snippet.java"),
                    example.group(1) + "public class Snippet { public static String run() {" + body + "}}");
            assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                    .isZero();
            try (URLClassLoader loader = new URLClassLoader(
                    new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
                assertThat(loader.loadClass("Snippet").getMethod("run").invoke(null))
                        .isEqualTo(example.group(3));
            }
        }
    }

    private static List<MatchResult> matches(String page, String pattern) throws IOException {
        List<MatchResult> found = Pattern.compile(pattern)
                .matcher(Files.readString(ROOT.resolve("docs").resolve(page)))
                .results()
                .toList();
        assertThat(found).isNotEmpty();
        return found;
    }
}

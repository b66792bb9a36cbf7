package io.phaseline.cli.instance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.phaseline.cli.instance.SettingsFile.Origin;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.apache.felix.utils.properties.TypedProperties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsFileTest {
    private static final String PASSWORD = "client.ssl.key.password";

    @Test
    void addedLinesWinAndLeaveTheUsersOwnAsTheyWere(@TempDir Path root) throws IOException {
        SettingsFile file = fileIn(root);
        String own = "# Mine\nworkers = 3\ntopic.prefix = ${env:PHASELINE_NO_SUCH_VARIABLE:-fallback}\n";
        Files.writeString(file.path(), own);

        file.write(Map.of("workers", "5", "stages", "completion"), Map.of());
        file.write(Map.of("workers", "7"), Map.of("instance.id", "one"));

        assertThat(file.read()).isEqualTo(Map.of("workers", "7", "topic.prefix", "fallback", "instance.id", "one"));
        assertThat(file.read(Origin.FLAG)).isEqualTo(Map.of("workers", "7"));
        assertThat(readByKaraf(file)).isEqualTo(file.read());
        file.write(Map.of(), Map.of());
        assertThat(file.path()).hasContent(own);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252"})
    void theUsersLinesAreReadAsTheContainerReadsThemInAnyEncoding(Charset encoding, @TempDir Path root)
            throws IOException {
        SettingsFile file = fileIn(root);
        byte[] own = ("# Für Kafka\n" + PASSWORD + " = café\n").getBytes(encoding);
        Files.write(file.path(), own);

        file.write(Map.of("workers", "5"), Map.of());

        assertThat(readByKaraf(file)).isEqualTo(file.read());
        file.write(Map.of(), Map.of());
        assertThat(file.path()).hasBinaryContent(own);
    }

    @Test
    void aBadEscapeIsReportedWithTheFilesName(@TempDir Path root) throws IOException {
        SettingsFile file = fileIn(root);
        Files.writeString(file.path(), "client.ssl.truststore.location = C:\\users\\trust.jks\n");

        assertThatIOException()
                .isThrownBy(file::read)
                .withMessageContainingAll(file.path().toString(), "backslash");
    }

    @Property(tries = 300, seed = "1")
    void aPasswordReachesTheContainerAsItWasGiven(
            @ForAll @StringLength(max = 10) @Chars({'a', 'é', '€', '$', '{', '}', '\\', '"', ':', '=', '#', ' ', '\n'})
                    String middle)
            throws IOException {
        Path root = Files.createTempDirectory("settings");
        SettingsFile file = fileIn(root);
        String password = ("x" + middle).strip();

        file.write(Map.of(PASSWORD, password), Map.of("instance.id", "one"));

        assertThat(file.read()).containsEntry(PASSWORD, password);
        assertThat(readByKaraf(file)).containsEntry(PASSWORD, password);
        for (Path path : new Path[] {file.path(), file.path().getParent(), root}) {
            Files.delete(path);
        }
    }

    private static SettingsFile fileIn(Path root) throws IOException {
        DataDirectory data = new DataDirectory(root, root);
        Files.createDirectories(data.etc());
        return new SettingsFile(data);
    }

    /** This is the parser of Felix File Install. */
    private static Map<String, Object> readByKaraf(SettingsFile file) throws IOException {
        TypedProperties properties = new TypedProperties();
        properties.load(file.path().toFile());
        return Map.copyOf(properties);
    }
}

package io.phaseline.itests.harness;

import java.nio.file.Path;
import java.util.stream.Stream;

/** Where the build has put what the tests run. */
public final class Build {
    public static final Path ROOT = Path.of(System.getProperty("phaseline.root"));
    public static final String VERSION = System.getProperty("phaseline.version");

    /** The unpacked distribution. */
    public static final Path HOME = ROOT.resolve("distribution/target/phaseline");

    public static final Path BLUR = ROOT.resolve("examples/blur.json");

    /** Maven's local repository, which holds nothing of Phaseline. */
    public static final Path REPOSITORY = Path.of(System.getProperty("phaseline.repository"));

    private Build() {}

    /** Returns a shipped bundle's jar, given a short name such as {@code weiss}. */
    public static Path bundle(String name) {
        String artifact = "phaseline-" + name;
        return HOME.resolve(Path.of("system/io/phaseline", artifact, VERSION, artifact + "-" + VERSION + ".jar"));
    }

    /** Returns a command of the Maven that runs the tests, with its local repository. */
    public static Object[] maven(String... arguments) {
        Path program = Path.of(System.getProperty("maven.home"), "bin", "mvn");
        Stream<Object> start = Stream.of(program, "--batch-mode", "-Dmaven.repo.local=" + REPOSITORY);
        return Stream.concat(start, Stream.of(arguments)).toArray();
    }

    /** Returns a program of the JDK that runs the tests. */
    public static String jdkTool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }
}

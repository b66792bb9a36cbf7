package io.phaseline.control.internal;

import io.phaseline.control.Control.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.Constants;

/** A jar file that holds a bundle. */
record BundleJar(Path path, String symbolicName) {
    /** OSGi's grammar for the name, which also makes it safe as a file name. */
    private static final Pattern SYMBOLIC_NAME = Pattern.compile("[\\w-]+(\\.[\\w-]+)*");

    static BundleJar read(Path path) throws Refusal {
        if (!Files.isRegularFile(path)) {
            throw new Refusal(path + ": no such file");
        }
        Manifest manifest;
        try (JarFile jar = new JarFile(path.toFile())) {
            manifest = jar.getManifest();
        } catch (IOException e) {
            throw new Refusal(path + " cannot be read as a jar: " + e.getMessage());
        }
        String header = manifest == null ? null : manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME);
        String name = header == null ? "" : header.split(";", -1)[0].strip();
        if (!SYMBOLIC_NAME.matcher(name).matches()) {
            throw new Refusal(path + " is not an OSGi bundle: its manifest has no valid Bundle-SymbolicName."
                    + " examples/custom-solver shows how to build one");
        }
        return new BundleJar(path, name);
    }

    /** Returns the bundles in a folder, passing over any other file. */
    static List<BundleJar> in(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .flatMap(BundleJar::ifBundle)
                    .toList();
        }
    }

    private static Stream<BundleJar> ifBundle(Path file) {
        try {
            return Stream.of(read(file));
        } catch (Refusal notBundle) {
            return Stream.empty();
        }
    }
}

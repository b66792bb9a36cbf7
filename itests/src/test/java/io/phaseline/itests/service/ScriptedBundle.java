package io.phaseline.itests.service;

import io.phaseline.api.solver.CompletionSolver;
import io.phaseline.itests.harness.Instance;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Brings the {@link ScriptedSolver} into a real container. */
public final class ScriptedBundle implements BundleActivator {
    /** Puts the bundle in an instance's deploy folder, where the next start finds it. */
    static void install(Instance instance, Path scripts) throws IOException {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.putValue("Manifest-Version", "1.0");
        headers.putValue("Bundle-ManifestVersion", "2");
        headers.putValue("Bundle-SymbolicName", "io.phaseline.itests.scripted");
        headers.putValue("Bundle-Activator", "io.phaseline.itests.service.ScriptedBundle");
        headers.putValue("Import-Package", "org.osgi.framework,io.phaseline.api,io.phaseline.api.solver");
        headers.putValue("Scripts", scripts.toString());
        Path jar = Files.createDirectories(instance.data().resolve("deploy")).resolve("scripted.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            for (Class<?> type : List.of(ScriptedBundle.class, ScriptedSolver.class)) {
                out.putNextEntry(new JarEntry(type.getName().replace('.', '/') + ".class"));
                try (InputStream in = type.getResourceAsStream(type.getSimpleName() + ".class")) {
                    in.transferTo(out);
                }
            }
        }
    }

    @Override
    public void start(BundleContext context) {
        Path scripts = Path.of(context.getBundle().getHeaders().get("Scripts"));
        context.registerService(CompletionSolver.class, new ScriptedSolver(scripts), null);
    }

    @Override
    public void stop(BundleContext context) {}
}

package io.phaseline.control.internal;

import io.phaseline.api.stage.Catalog;
import io.phaseline.control.Control.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.FrameworkWiring;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Adds, replaces and removes bundles. A copy of each is kept, so that it outlasts the framework's cache. */
final class Deployer {
    private static final Logger LOG = LoggerFactory.getLogger(Deployer.class);
    private static final int REFRESH_SECONDS = 60;

    private final BundleContext context;
    private final Path copies;
    private final Path deployFolder;

    Deployer(BundleContext context, Path copies, Path deployFolder) {
        this.context = context;
        this.copies = copies;
        this.deployFolder = deployFolder;
    }

    synchronized Bundle deploy(BundleJar jar) throws IOException {
        // The copy is what gets installed, so a build that rewrites the jar meanwhile does no harm.
        Path draft = Files.createTempFile(Files.createDirectories(copies), "incoming", null);
        try {
            Files.copy(jar.path(), draft, StandardCopyOption.REPLACE_EXISTING);
            List<Bundle> installed = named(jar.symbolicName());
            Bundle bundle = installed.isEmpty() ? add(jar.symbolicName(), draft) : replace(installed, draft);
            Files.move(draft, copyOf(jar.symbolicName()), StandardCopyOption.ATOMIC_MOVE);
            LOG.info("Deployed {} {}", bundle.getSymbolicName(), bundle.getVersion());
            return bundle;
        } catch (BundleException e) {
            throw new Refusal(jar.path() + " cannot start, so nothing was changed: " + reason(e));
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    synchronized void undeploy(String symbolicName) throws IOException {
        Files.deleteIfExists(copyOf(symbolicName));
        List<Bundle> bundles = named(symbolicName);
        try {
            for (Bundle bundle : bundles) {
                bundle.uninstall();
            }
        } catch (BundleException e) {
            throw new IOException(symbolicName + " cannot be removed: " + reason(e), e);
        }
        for (BundleJar dropped : BundleJar.in(deployFolder)) {
            if (dropped.symbolicName().equals(symbolicName)) {
                Files.deleteIfExists(dropped.path());
            }
        }
        refresh(bundles);
        LOG.info("Undeployed {}", symbolicName);
    }

    /** Deploys the kept copies again, into a new cache. One may need another, so failures get a further round. */
    synchronized void restore() throws IOException {
        List<BundleJar> pending = BundleJar.in(copies);
        for (int before = -1; pending.size() != before; ) {
            before = pending.size();
            pending = pending.stream().filter(jar -> !restored(jar)).toList();
        }
    }

    /** Tells whether Karaf has started every bundle in the deploy folder, which it does in the background. */
    boolean hasTakenUpDeployFolder() throws IOException {
        return BundleJar.in(deployFolder).stream()
                .allMatch(jar -> named(jar.symbolicName()).stream().anyMatch(b -> b.getState() == Bundle.ACTIVE));
    }

    /** Tells whether this bundle would stop if the named one did: it uses that one's packages or services. */
    boolean restsOn(String symbolicName) {
        List<Bundle> bundles = named(symbolicName);
        ServiceReference<Catalog> catalog = context.getServiceReference(Catalog.class);
        return (catalog != null && bundles.contains(catalog.getBundle()))
                || wiring().getDependencyClosure(bundles).contains(context.getBundle());
    }

    List<Bundle> named(String symbolicName) {
        return Arrays.stream(context.getBundles())
                .filter(bundle -> symbolicName.equals(bundle.getSymbolicName()))
                .toList();
    }

    private boolean restored(BundleJar jar) {
        try {
            deploy(jar);
            return true;
        } catch (IOException e) {
            LOG.warn("Could not restore a deployed bundle: {}", e.getMessage());
            return false;
        }
    }

    private Bundle add(String symbolicName, Path jar) throws IOException, BundleException {
        Bundle bundle;
        try (InputStream content = Files.newInputStream(jar)) {
            bundle = context.installBundle(copyOf(symbolicName).toUri().toString(), content);
        }
        try {
            start(bundle);
            return bundle;
        } catch (BundleException e) {
            bundle.uninstall();
            throw e;
        }
    }

    private Bundle replace(List<Bundle> installed, Path jar) throws IOException, BundleException {
        for (Bundle other : installed.subList(1, installed.size())) {
            other.uninstall();
        }
        Bundle bundle = installed.get(0);
        Path previous = copyOf(bundle.getSymbolicName());
        try {
            update(bundle, jar.toUri());
            return bundle;
        } catch (BundleException e) {
            update(bundle, Files.exists(previous) ? previous.toUri() : URI.create(bundle.getLocation()));
            throw e;
        }
    }

    private void update(Bundle bundle, URI source) throws IOException, BundleException {
        try (InputStream content = source.toURL().openStream()) {
            bundle.stop(Bundle.STOP_TRANSIENT);
            bundle.update(content);
        }
        refresh(List.of(bundle));
        start(bundle);
    }

    /** A bundle counts as active even if a component's constructor throws, so its services are tried too. */
    private void start(Bundle bundle) throws BundleException {
        bundle.start();
        ServiceReference<?>[] services = bundle.getRegisteredServices();
        for (ServiceReference<?> service : services == null ? List.<ServiceReference<?>>of() : List.of(services)) {
            if (context.getService(service) == null) {
                throw new BundleException(
                        "its component " + service.getProperty("component.name") + " failed; the log says why");
            }
            context.ungetService(service);
        }
    }

    /** Rewires whatever used the old code, which releases its class loader. */
    private void refresh(List<Bundle> bundles) throws IOException {
        CountDownLatch done = new CountDownLatch(1);
        wiring().refreshBundles(bundles, event -> done.countDown());
        try {
            if (!done.await(REFRESH_SECONDS, TimeUnit.SECONDS)) {
                throw new IOException("the framework did not finish rewiring in " + REFRESH_SECONDS + " s");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted while the framework was rewiring", e);
        }
    }

    private FrameworkWiring wiring() {
        return context.getBundle(0).adapt(FrameworkWiring.class);
    }

    private Path copyOf(String symbolicName) {
        return copies.resolve(symbolicName + ".jar");
    }

    /** Felix says what is missing and then repeats it as a list, which is left off. */
    private static String reason(BundleException e) {
        String message = String.valueOf(e.getMessage()).replaceFirst("(?s) Unresolved requirements:.*", "");
        return e.getCause() == null ? message : message + " (" + e.getCause() + ")";
    }
}

package io.phaseline.catalog.internal;

import java.util.Collection;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;

/**
 * Lets a running job outlive the bundle whose code it runs.
 *
 * <p>The framework closes a bundle's jar when it is updated or removed, and a job that then reaches a class for the
 * first time would fail. Loading them all while the bundle stops prevents that without holding up the swap. The class
 * loader is still collected once the last such job ends.
 */
final class BundleClasses {
    private static final String SUFFIX = ".class";

    private BundleClasses() {}

    static void loadAll(Bundle bundle) {
        BundleWiring wiring = bundle.adapt(BundleWiring.class);
        if (wiring == null) {
            return;
        }
        Collection<String> paths = wiring.listResources(
                "/", "*" + SUFFIX, BundleWiring.LISTRESOURCES_LOCAL | BundleWiring.LISTRESOURCES_RECURSE);
        if (paths == null) {
            return;
        }
        for (String path : paths) {
            String name = path.substring(0, path.length() - SUFFIX.length()).replace('/', '.');
            try {
                Class.forName(name, false, wiring.getClassLoader());
            } catch (ClassNotFoundException | LinkageError ignored) {
                // A class that cannot be loaded now could not have been loaded by the job either.
            }
        }
    }
}

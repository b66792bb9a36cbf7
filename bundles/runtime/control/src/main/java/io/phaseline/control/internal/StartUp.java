package io.phaseline.control.internal;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.startlevel.FrameworkStartLevel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The last part of a start by the launcher: it waits for Karaf, and brings back what users had deployed. */
final class StartUp {
    private static final Logger LOG = LoggerFactory.getLogger(StartUp.class);

    /** Set by the launcher. While it is true, the catalog lets a job wait for a solver that it does not know. */
    private static final String STARTING = "phaseline.starting";

    /** Set by the launcher when it has discarded the bundle cache. */
    private static final String NEW_CACHE = "phaseline.new.cache";

    private static final long POLL_MILLIS = 20;

    /** A jar in the deploy folder may never start, and must not hold up the rest for longer than this. */
    private static final long DEPLOY_FOLDER_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final BundleContext context;
    private final Deployer deployer;
    private final Thread thread = new Thread(this::finish, "phaseline-start-up");

    StartUp(BundleContext context, Deployer deployer) {
        this.context = context;
        this.deployer = deployer;
    }

    static boolean isFinished() {
        return !Boolean.getBoolean(STARTING);
    }

    void finishInBackground() {
        if (!isFinished()) {
            thread.start();
        }
    }

    void abandon() {
        thread.interrupt();
    }

    private void finish() {
        try {
            while (!hasKarafBooted()) {
                Thread.sleep(POLL_MILLIS);
            }
            if (Boolean.getBoolean(NEW_CACHE)) {
                deployer.restore();
            }
            long start = System.nanoTime();
            while (!deployer.hasTakenUpDeployFolder() && System.nanoTime() - start < DEPLOY_FOLDER_NANOS) {
                Thread.sleep(POLL_MILLIS);
            }
        } catch (InterruptedException stopped) {
            return;
        } catch (IOException e) {
            LOG.warn("Could not read the deployed bundles", e);
        }
        System.clearProperty(STARTING);
        LOG.info("All bundles are in place");
    }

    private boolean hasKarafBooted() {
        int level = context.getBundle(0).adapt(FrameworkStartLevel.class).getStartLevel();
        return level >= Integer.getInteger(Constants.FRAMEWORK_BEGINNING_STARTLEVEL, 0)
                && context.getServiceReference("org.apache.karaf.features.BootFinished") != null;
    }
}

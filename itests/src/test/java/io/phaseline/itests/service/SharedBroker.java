package io.phaseline.itests.service;

import io.phaseline.itests.harness.Broker;
import io.phaseline.itests.harness.Build;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** One broker for all the tests that do it no harm. Each of them has a topic prefix of its own. */
final class SharedBroker {
    private static Broker broker;

    private SharedBroker() {}

    static synchronized String address() {
        if (broker == null) {
            try {
                Path target = Files.createDirectories(Build.ROOT.resolve("itests/target"));
                broker = new Broker(Files.createTempDirectory(target, "broker"));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
            broker.start();
        }
        return broker.address();
    }
}

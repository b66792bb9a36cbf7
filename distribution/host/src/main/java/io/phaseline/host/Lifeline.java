package io.phaseline.host;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Ties a process to its instance's {@code run} folder through file locks, which the system releases however their
 * holder ends.
 *
 * <p>The process locks {@code NAME.pid} for as long as it lives, so a stale file or a reused id is never taken for it.
 * While the file {@code temporary} exists, the process ends as soon as no command holds {@code users.lock}.
 */
final class Lifeline {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    /** A command that probes the lock holds it for an instant; only another process of this name holds it longer. */
    private static final int ATTEMPTS = 8;

    private Lifeline() {}

    static void attach(Path folder, String name) throws IOException {
        Files.createDirectories(folder);
        FileChannel pid = FileChannel.open(folder.resolve(name + ".pid"), CREATE, WRITE);
        for (int attempt = 1; pid.tryLock() == null; attempt++) {
            if (attempt == ATTEMPTS) {
                throw new IOException("another " + name + " is running in " + folder);
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        pid.truncate(0).write(ByteBuffer.wrap((ProcessHandle.current().pid() + "\n").getBytes(US_ASCII)));
        Thread watcher = new Thread(() -> watch(folder, pid), "phaseline-lifeline");
        watcher.setDaemon(true);
        watcher.start();
    }

    /** Also keeps the channel reachable, and with it the lock. */
    private static void watch(Path folder, FileChannel pid) {
        while (pid.isOpen() && !isAbandoned(folder)) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        System.exit(0);
    }

    private static boolean isAbandoned(Path folder) {
        if (Files.notExists(folder)) {
            return true;
        }
        Path temporary = folder.resolve("temporary");
        if (!Files.exists(temporary)) {
            return false;
        }
        try (FileChannel users = FileChannel.open(folder.resolve("users.lock"), CREATE, WRITE);
                FileLock alone = users.tryLock()) {
            return alone != null && Files.exists(temporary);
        } catch (IOException e) {
            return false;
        }
    }
}

package io.phaseline.control.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.phaseline.control.Control;
import io.phaseline.control.RemoteControl.Operation;
import io.phaseline.control.RemoteControl.Outcome;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers {@link io.phaseline.control.RemoteControl}, which describes the exchange. */
final class ControlServer implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(ControlServer.class);
    private static final int REQUEST_TIMEOUT_MILLIS = 5000;

    /** One accepts; the others keep {@code status} answering during a slow swap. */
    private static final int THREADS = 4;

    private final Control control;
    private final Path addressFile;
    private final String token = UUID.randomUUID().toString();
    private final ServerSocket listener;
    private final ExecutorService threads =
            Executors.newFixedThreadPool(THREADS, task -> new Thread(task, "phaseline-control"));

    ControlServer(Control control, Path addressFile) throws IOException {
        this.control = control;
        this.addressFile = addressFile;
        listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
        // A temporary file is readable by its owner alone, and stays so when it is renamed.
        Path draft = Files.createTempFile(addressFile.getParent(), "control", null);
        Files.writeString(draft, listener.getLocalPort() + "\n" + token + "\n");
        Files.move(draft, addressFile, StandardCopyOption.ATOMIC_MOVE);
        threads.execute(this::accept);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdown();
        Files.deleteIfExists(addressFile);
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                Socket socket = listener.accept();
                threads.execute(() -> serve(socket));
            } catch (IOException e) {
                LOG.debug("No control connection was accepted", e);
            }
        }
    }

    private void serve(Socket socket) {
        try (socket) {
            socket.setSoTimeout(REQUEST_TIMEOUT_MILLIS);
            DataInputStream request = new DataInputStream(socket.getInputStream());
            if (!MessageDigest.isEqual(request.readUTF().getBytes(UTF_8), token.getBytes(UTF_8))) {
                LOG.warn("Refused a control request with a wrong token");
                return;
            }
            String operation = request.readUTF();
            String argument = request.readUTF();
            try {
                answer(socket, Outcome.DONE, perform(Operation.valueOf(operation), argument));
            } catch (Control.Refusal e) {
                answer(socket, Outcome.REFUSED, String.valueOf(e.getMessage()));
            } catch (IOException | RuntimeException e) {
                LOG.warn("The control request {} failed", operation, e);
                answer(socket, Outcome.FAILED, e.toString());
            }
        } catch (IOException e) {
            LOG.debug("A control connection broke", e);
        }
    }

    private Object perform(Operation operation, String argument) throws IOException {
        return switch (operation) {
            case STATUS -> control.status();
            case SOLVERS -> control.solvers();
            case DEPLOY -> control.deploy(Path.of(argument));
            case UNDEPLOY -> control.undeploy(argument);
        };
    }

    private static void answer(Socket socket, Outcome outcome, Object value) throws IOException {
        DataOutputStream stream = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
        stream.writeUTF(outcome.name());
        ObjectOutputStream objects = new ObjectOutputStream(stream);
        objects.writeObject(value);
        objects.flush();
    }
}

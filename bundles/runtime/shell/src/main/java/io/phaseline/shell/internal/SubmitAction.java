package io.phaseline.shell.internal;

import io.phaseline.kafka.JobClient;
import io.phaseline.kafka.Submission;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.completers.FileCompleter;

@Service
@Command(scope = "phaseline", name = "submit", description = "Submits a job and prints its outcome.")
@SuppressWarnings("NullAway.Init") // Karaf sets the fields.
public final class SubmitAction implements Action {
    @Argument(name = "file", required = true, description = "A job, as JSON")
    @Completion(FileCompleter.class)
    String file;

    @Option(name = "--no-wait", description = "Print the job's id once the broker has it")
    boolean noWait;

    @Option(name = "--json", description = "Print the whole result")
    boolean json;

    @Reference
    JobClient client;

    @Reference
    Session session;

    @Override
    public Object execute() throws IOException, InterruptedException {
        Path path = session.currentDir().resolve(file);
        if (!Files.isRegularFile(path)) {
            throw new IOException(path + ": no such file");
        }
        Submission submission = client.submit(Files.readAllBytes(path));
        return noWait ? submission.id() : Outcomes.await(client, submission, json);
    }
}

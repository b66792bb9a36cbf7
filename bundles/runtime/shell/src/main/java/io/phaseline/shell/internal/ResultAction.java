package io.phaseline.shell.internal;

import io.phaseline.kafka.JobClient;
import io.phaseline.kafka.JobStatus;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "phaseline", name = "result", description = "Prints the outcome of the latest job under an id.")
@SuppressWarnings("NullAway.Init") // Karaf sets the fields.
public final class ResultAction implements Action {
    @Argument(name = "id", required = true, description = "The job's id")
    String id;

    @Option(name = "--wait", description = "Wait for a job that has not finished")
    boolean waits;

    @Option(name = "--json", description = "Print the whole result")
    boolean json;

    @Reference
    JobClient client;

    @Override
    public Object execute() throws InterruptedException {
        JobStatus status = client.status(id).orElseThrow(() -> new IllegalArgumentException(id + ": no such job"));
        return status.isFinished() || waits
                ? Outcomes.await(client, status.submission(), json)
                : id + ": not finished; it is at " + status.stage().id();
    }
}

package io.phaseline.shell.internal;

import io.phaseline.control.Tables;
import io.phaseline.kafka.JobClient;
import java.util.ArrayList;
import java.util.List;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "phaseline", name = "lag", description = "Shows how many jobs each stage has yet to finish.")
@SuppressWarnings("NullAway.Init") // Karaf sets the fields.
public final class LagAction implements Action {
    @Reference
    JobClient client;

    @Override
    public Object execute() {
        List<List<?>> rows = new ArrayList<>();
        rows.add(List.of("stage", "lag"));
        client.lag().forEach((step, events) -> rows.add(List.of(step.id(), events)));
        return Tables.align(rows).stripTrailing();
    }
}

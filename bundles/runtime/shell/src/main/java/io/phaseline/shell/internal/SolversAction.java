package io.phaseline.shell.internal;

import io.phaseline.control.Control;
import io.phaseline.control.Tables;
import java.io.IOException;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "phaseline", name = "solvers", description = "Lists the solvers, with version, rank and bundle.")
@SuppressWarnings("NullAway.Init") // Karaf sets the fields.
public final class SolversAction implements Action {
    @Reference
    Control control;

    @Override
    public Object execute() throws IOException {
        return Tables.solvers(control.solvers()).stripTrailing();
    }
}

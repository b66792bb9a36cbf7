package io.phaseline.shell.internal;

import io.phaseline.control.Control;
import io.phaseline.control.Tables;
import java.io.IOException;
import java.util.Map;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "phaseline", name = "stages", description = "Lists this container's stages and their state.")
@SuppressWarnings("NullAway.Init") // Karaf sets the fields.
public final class StagesAction implements Action {
    @Reference
    Control control;

    @Override
    public Object execute() throws IOException {
        return Tables.stages(control.status().stages(), Map.of()).stripTrailing();
    }
}

package io.phaseline.cli.instance;

import io.phaseline.cli.Args;
import io.phaseline.cli.Command;
import io.phaseline.cli.CommandException;
import io.phaseline.cli.Terminal;
import io.phaseline.control.Control;
import io.phaseline.kafka.BrokerException;
import java.io.IOException;

/** A command that talks to Kafka or to a container, whose failures it reports in one line. */
public abstract class InstanceCommand implements Command {
    @Override
    public final int run(Args args, Terminal terminal) throws IOException, InterruptedException {
        try {
            return perform(args, terminal);
        } catch (BrokerException e) {
            throw CommandException.failed(e.getMessage());
        } catch (Control.Refusal e) {
            throw CommandException.refused(String.valueOf(e.getMessage()));
        }
    }

    /** Does the work and returns the exit status. */
    protected abstract int perform(Args args, Terminal terminal) throws IOException, InterruptedException;
}

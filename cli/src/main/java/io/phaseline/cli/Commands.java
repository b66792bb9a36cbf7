package io.phaseline.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The table of commands. It names their classes, so that only the one that runs is loaded. */
final class Commands {
    static final List<Entry> ALL = new ArrayList<>();

    static {
        // Jobs
        add("run", "instance.RunCommand", "Run jobs through Felix and Kafka, starting them if need be");
        add("solve", "solve.SolveCommand", "Run jobs in this process, with no container or broker");

        // The instance
        add("up", "instance.UpCommand", "Start the container and its broker");
        add("down", "instance.DownCommand", "Stop them");
        add("status", "instance.StatusCommand", "Show the processes and stages");
        add("submit", "instance.SubmitCommand", "Send jobs to a running instance");
        add("result", "instance.ResultCommand", "Fetch a job's result from a running instance");
        add("cancel", "service.CancelCommand", "Cancel jobs that were submitted");
        add("dead-letters", "service.DeadLettersCommand", "List or replay the records that no stage could read");

        // Targets
        add("kinds", "job.KindsCommand", "List the kinds of target, with their fields and an example");

        // Solvers
        add("compare", "compare.CompareCommand", "Time every solver that accepts a job, and measure its error");
        add("solvers", "instance.SolversCommand", "List the solvers, with version, rank and bundle");
        add("deploy", "instance.DeployCommand", "Add or replace a bundle in the running container");
        add("undeploy", "instance.UndeployCommand", "Remove a bundle from the running container");

        // Phases
        add("verify", "phases.VerifyCommand", "Show what phases from any tool implement, and which convention fits");
        add("convert", "phases.ConvertCommand", "Write phases from any tool in another convention");
        add("nlft", "phases.NlftCommand", "Take the nonlinear Fourier transform or its inverse");

        // Circuits
        add("simulate", "simulate.SimulateCommand", "Apply a small circuit to a vector");

        // Plots
        add("plot", "plot.PlotCommand", "Draw a job's response, error, phases and gate counts as SVG");
    }

    private Commands() {}

    private static void add(String name, String type, String summary) {
        ALL.add(new Entry(name, type, summary));
    }

    static @Nullable Entry named(String name) {
        for (Entry entry : ALL) {
            if (entry.name().equalsIgnoreCase(name)) {
                return entry;
            }
        }
        return null;
    }

    static List<String> names() {
        return ALL.stream().map(Entry::name).toList();
    }

    /**
     * One command.
     *
     * @param type its class, below this package
     */
    record Entry(String name, String type, String summary) {
        Command create() {
            try {
                return Class.forName("io.phaseline.cli." + type)
                        .asSubclass(Command.class)
                        .getConstructor()
                        .newInstance();
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("the command " + name + " cannot be loaded", e);
            }
        }
    }
}

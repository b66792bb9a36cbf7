package io.phaseline.cli.data;

import io.phaseline.api.JobException;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;

/** One file being read: its flags, its refusals, and what had to be inferred about it. */
final class Reading {
    private final String label;
    private final DataOptions options;
    private final Consumer<String> notes;
    private final Set<String> inferred = new LinkedHashSet<>();

    Reading(String label, DataOptions options, Consumer<String> notes) {
        this.label = label;
        this.options = options;
        this.notes = notes;
    }

    DataOptions options() {
        return options;
    }

    JobException refuse(String cause) {
        return JobException.invalid(label, cause);
    }

    JobException refuse(int line, String cause) {
        return JobException.invalid(label + ", line " + line, cause);
    }

    void infer(String what) {
        inferred.add(what);
    }

    /** Tells the user what was inferred, if anything was. */
    void report(String outcome) {
        if (!inferred.isEmpty()) {
            notes.accept(label + ": read " + outcome + " (" + String.join("; ", inferred) + ")");
            inferred.clear();
        }
    }
}

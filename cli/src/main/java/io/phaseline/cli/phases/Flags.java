package io.phaseline.cli.phases;

import io.phaseline.cli.Option;
import io.phaseline.cli.job.Jobs;
import java.util.List;

/** The flags that commands on phases borrow from jobs. */
final class Flags {
    private Flags() {}

    static Option ofJobs(String name) {
        return ofJobs(List.of(name)).get(0);
    }

    static List<Option> ofJobs(List<String> names) {
        return Jobs.OPTIONS.stream()
                .filter(option -> names.contains(option.name()))
                .toList();
    }
}

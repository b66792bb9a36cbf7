package io.phaseline.itests.container;

import io.phaseline.itests.harness.Build;
import io.phaseline.itests.harness.Program;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What lives in a container's JVM after a full collection.
 *
 * @param classes Phaseline's loaded classes, each once for every class loader that has defined it
 * @param stageThreads the threads of Phaseline and of Kafka's clients, but for pooled ones that end when they idle
 */
record Census(List<String> classes, long stageThreads) {
    private static final Pattern OWN_CLASS = Pattern.compile("--(io\\.phaseline\\.[\\w.$]+)/0x\\p{XDigit}+\\s");

    static Census of(Path directory, long pid) {
        jcmd(directory, pid, "GC.run");
        List<String> classes = OWN_CLASS
                .matcher(jcmd(directory, pid, "VM.class_hierarchy"))
                .results()
                .map(match -> match.group(1))
                .toList();
        long threads = jcmd(directory, pid, "Thread.print")
                .lines()
                .filter(line -> line.matches("\"(phaseline|kafka)-.*") && !line.matches(".*-(worker|control)\".*"))
                .count();
        return new Census(classes, threads);
    }

    private static String jcmd(Path directory, long pid, String command) {
        return Program.succeed(directory, Build.jdkTool("jcmd"), pid, command).out();
    }
}

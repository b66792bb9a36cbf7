package io.phaseline.cli.job;

import io.phaseline.api.Circuit;
import io.phaseline.api.Result;
import io.phaseline.cli.CommandException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The folder of result and circuit files. A job's files replace those of an earlier command with its id, but never
 * those of another job in this command, nor a circuit that no result lies beside.
 */
public final class ResultFiles {
    /** How the name of a result file ends. */
    public static final String RESULT = ".result.json";

    private static final String CIRCUIT = ".qasm";

    private final Path folder;

    /** In lower case, since some file systems do not tell Blur from blur. */
    private final Set<String> taken = new HashSet<>();

    ResultFiles(Path folder) {
        this.folder = folder;
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw CommandException.refused("--out: " + existing + " is not a folder that can be written to");
        }
    }

    /** Returns the names of the files written. */
    List<String> write(ResultPrinter.Encoded encoded) throws IOException {
        Circuit circuit = ((Result.Success) encoded.result()).circuit();
        String qasm = circuit == null ? null : circuit.text();
        String stem = freeStem(encoded.result().id());
        Path resultFile = folder.resolve(stem + RESULT);
        Path circuitFile = folder.resolve(stem + CIRCUIT);
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        List<String> written = new ArrayList<>();
        replace(resultFile, encoded::writeLine);
        written.add(resultFile.toString());
        // An earlier job's circuit must not pass for this one's.
        Files.deleteIfExists(circuitFile);
        if (qasm != null) {
            replace(circuitFile, out -> out.write(qasm.getBytes(StandardCharsets.UTF_8)));
            written.add(circuitFile.toString());
        }
        return written;
    }

    /** Returns the id, or ID~2 and so on, which no id can be. */
    private String freeStem(String id) {
        for (int count = 1; ; count++) {
            String stem = count == 1 ? id : id + "~" + count;
            if (taken.add(stem.toLowerCase(Locale.ROOT))
                    && (!Files.exists(folder.resolve(stem + CIRCUIT)) || Files.exists(folder.resolve(stem + RESULT)))) {
                return stem;
            }
        }
    }

    /** Writes a file whole or not at all. */
    private static void replace(Path file, Content content) throws IOException {
        Path partial = file.resolveSibling(
                "." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".partial");
        try {
            try (OutputStream out = new FileOutputStream(partial.toFile())) {
                content.writeTo(out);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }
}

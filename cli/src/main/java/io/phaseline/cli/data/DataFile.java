package io.phaseline.cli.data;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.Value;
import io.phaseline.cli.Args;
import io.phaseline.cli.Option;
import io.phaseline.cli.Terminal;
import io.phaseline.codec.Json;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Numbers from a CSV, TSV, text, JSON or .npy file, told apart by content. What cannot be read in just one way is
 * refused with a {@link JobException} that names the flag to settle it; what was inferred is said on standard error.
 */
public final class DataFile {
    /** The flags that a command which reads data files adds to its own. */
    public static final List<Option> OPTIONS = DataOptions.FLAGS;

    private final Reading reading;
    private final @Nullable Value document;
    private @Nullable Table table;

    private DataFile(Reading reading, @Nullable Value document, @Nullable Table table) {
        this.reading = reading;
        this.document = document;
        this.table = table;
    }

    /** Reads a file, or standard input for {@code -}. */
    public static DataFile read(String name, Args args, Terminal terminal) {
        Source source = new Source(name, terminal);
        try {
            return of(source.bytes(), source.label(), DataOptions.of(args), terminal::note);
        } catch (OutOfMemoryError e) {
            throw source.tooLarge();
        }
    }

    /** Reads the value of a flag that takes either a list such as {@code 1,2,1} or {@code [1, 2j]}, or a file. */
    public static ComplexVector listOrFile(Option flag, Args args, Terminal terminal) {
        String value = args.required(flag);
        boolean isFile = value.equals("-")
                || new File(value).exists()
                || value.matches("(?s)(.*\\.[a-zA-Z]{3,4}|\\.{0,2}/.*|[a-zA-Z_][\\w./-]*)");
        return isFile && !Cells.isAllNumbers(value)
                ? read(value, args, terminal).vector()
                : list(value, flag.name());
    }

    /** Reads a list that was typed on the command line, where a comma always parts two numbers. */
    private static ComplexVector list(String text, String label) {
        DataOptions typed = new DataOptions(
                List.of(), DataOptions.DETECT, '.', DataOptions.Header.NO, 0, DataOptions.Layout.DETECT);
        return of(text.getBytes(StandardCharsets.UTF_8), label, typed, note -> {})
                .vector();
    }

    static DataFile of(byte[] bytes, String label, DataOptions options, Consumer<String> notes) {
        Reading reading = new Reading(label, options, notes);
        if (NpyReader.recognises(bytes)) {
            return new DataFile(reading, null, NpyReader.read(bytes, reading));
        }
        String text = NumberText.plain(Encodings.decode(bytes, label));
        String start = text.substring(0, Math.min(text.length(), 1000)).stripLeading();
        if (start.startsWith("{") || start.startsWith("[")) {
            try {
                return new DataFile(reading, Json.read(text.getBytes(StandardCharsets.UTF_8)), null);
            } catch (JobException e) {
                // A pasted list need not be JSON; an object must be.
                if (e.code() == ProblemCode.LIMIT_EXCEEDED || start.matches("(?s)\\[?\\s*\\{\\s*\".*")) {
                    throw new JobException(e.code(), label + ": " + e.getMessage(), e);
                }
            }
        }
        return new DataFile(reading, null, TextReader.read(text, reading));
    }

    /** Returns the one list of real or complex numbers that the file holds, or that {@code --column} picks. */
    public ComplexVector vector() {
        ComplexVector values = table().vector();
        reading.report(values.size() + (values.isReal() ? " real" : " complex") + " values");
        return values;
    }

    /** Returns the points of a table of samples, if it has them, and then the values. */
    public List<ComplexVector> pointsAndValues() {
        List<ComplexVector> lists = table().pointsAndValues();
        reading.report(lists.get(0).size() + " samples");
        return lists;
    }

    /** Returns the column or JSON field with this name in any letter case. It may be shorter than the others. */
    public Optional<ComplexVector> column(String name) {
        return table().named(name);
    }

    /** Returns every column of numbers from left to right, without an index column. */
    public List<ComplexVector> columns() {
        List<ComplexVector> lists = new ArrayList<>();
        for (Column column : table().withoutIndex()) {
            lists.add(column.leadingValues());
        }
        reading.report(lists.size() + (lists.size() == 1 ? " column" : " columns"));
        return lists;
    }

    /** Returns the whole document where the file is JSON, such as a result. */
    public Optional<Value> json() {
        return Optional.ofNullable(document);
    }

    private Table table() {
        if (table == null) {
            table = JsonReader.read(Objects.requireNonNull(document), reading);
        }
        return table;
    }
}

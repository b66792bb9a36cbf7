package io.phaseline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.phaseline.api.Result;
import io.phaseline.codec.ResultCodec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;

/** One command line, run in this process as a user would type it. */
public record Run(int status, String out, String err) {
    /** Runs the words, which may be paths and numbers too. */
    public static Run of(Object... words) {
        return withInput("", words);
    }

    public static Run withInput(String input, Object... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8));
        int status = Main.run(Arrays.stream(words).map(String::valueOf).toList(), terminal);
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Returns what {@code --json} printed. */
    public List<Result> results() {
        return out.lines().map(line -> ResultCodec.read(line.getBytes(UTF_8))).toList();
    }
}

package io.phaseline.cli;

import java.util.List;

/** Parses flags for tests of the parts that commands share. */
public final class CommandLines {
    private CommandLines() {}

    /** Parses words that are parted by single spaces. */
    public static Args parse(List<Option> options, String words) {
        Command command = new Command() {
            @Override
            public List<Option> options() {
                return options;
            }

            @Override
            public int run(Args args, Terminal terminal) {
                throw new UnsupportedOperationException();
            }
        };
        return Args.parse("test", command, words.isEmpty() ? List.of() : List.of(words.split(" ", -1)));
    }
}

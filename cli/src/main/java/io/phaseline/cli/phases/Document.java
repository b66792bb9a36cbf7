package io.phaseline.cli.phases;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Value;
import io.phaseline.cli.Terminal;
import io.phaseline.codec.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A JSON object that a command prints. */
final class Document {
    private final Map<String, Value> fields = new LinkedHashMap<>();

    /** Starts an outermost object, which says what version of the format it has. */
    static Document versioned() {
        return new Document().with("formatVersion", Json.FORMAT_VERSION);
    }

    static Document laurent(int lowestPower, ComplexVector coefficients) {
        return new Document().with("lowestPower", lowestPower).with("coefficients", coefficients);
    }

    Document with(String name, Value value) {
        fields.put(name, value);
        return this;
    }

    Document with(String name, String text) {
        return with(name, new Value.Text(text));
    }

    Document with(String name, double number) {
        return with(name, new Value.Real(number));
    }

    Document with(String name, boolean flag) {
        return with(name, new Value.Flag(flag));
    }

    Document with(String name, ComplexVector numbers) {
        return with(name, new Value.Numbers(numbers, false));
    }

    Document with(String name, Document inner) {
        return with(name, inner.value());
    }

    Document with(String name, List<Document> items) {
        return with(name, new Value.Items(items.stream().map(Document::value).toList()));
    }

    void print(Terminal terminal) {
        terminal.out().writeBytes(Json.write(value()));
        terminal.out().println();
    }

    private Value value() {
        return new Value.Fields(fields);
    }
}

package io.phaseline.kafka.internal.wire;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.phaseline.api.Step;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A small JSON object of the transport's own. Getters throw {@link UnreadableException} for a missing field. */
public final class Fields {
    /** The version of every format in this package. A reader ignores fields that it does not know. */
    public static final int FORMAT_VERSION = 1;

    static final JsonFactory JSON = JsonFactory.builder()
            // A job that holds NaN is still a job, and its refusal names the field.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();

    private final Map<String, Object> values = new LinkedHashMap<>();

    /** Starts a document of the current format version. */
    public static Fields document() {
        return new Fields().with("formatVersion", FORMAT_VERSION);
    }

    /** Reads a document, and refuses one of a later format version. */
    public static Fields read(byte @Nullable [] json) {
        try (JsonParser parser = JSON.createParser(json == null ? new byte[0] : json)) {
            parser.nextToken();
            Fields fields = read(parser);
            requireKnownVersion(Long.toString(fields.integer("formatVersion")));
            return fields;
        } catch (IOException e) {
            throw new UnreadableException("the value is not JSON");
        }
    }

    /** Reads the object at whose start the parser stands. */
    private static Fields read(JsonParser parser) throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw new UnreadableException("expected a JSON object");
        }
        Fields fields = new Fields();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            parser.nextToken();
            fields.with(name, readValue(parser));
        }
        return fields;
    }

    static boolean isWellFormed(byte[] json) {
        try (JsonParser parser = JSON.createParser(json)) {
            parser.nextToken();
            parser.skipChildren();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    static void requireKnownVersion(String version) {
        if (!version.equals(Integer.toString(FORMAT_VERSION))) {
            throw new UnreadableException("its format version is not " + FORMAT_VERSION + ", which this release reads");
        }
    }

    /** Sets a field to a string, number, flag, object or list of objects. Null leaves it out. */
    public Fields with(String name, @Nullable Object value) {
        if (value != null) {
            values.put(name, value);
        }
        return this;
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    public String text(String name) {
        return get(name, String.class);
    }

    public @Nullable String textOrNull(String name) {
        return has(name) ? text(name) : null;
    }

    public long integer(String name) {
        return get(name, Number.class).longValue();
    }

    public int smallInteger(String name) {
        return get(name, Number.class).intValue();
    }

    public double real(String name) {
        return get(name, Number.class).doubleValue();
    }

    public List<Fields> objects(String name) {
        List<?> items = get(name, List.class);
        return items.stream()
                .filter(Fields.class::isInstance)
                .map(Fields.class::cast)
                .toList();
    }

    /** Returns the constant whose id the field holds. */
    public <E> E choice(String name, E[] constants, Function<E, String> idOf) {
        String id = text(name);
        for (E constant : constants) {
            if (idOf.apply(constant).equals(id)) {
                return constant;
            }
        }
        throw new UnreadableException("the field " + name + " has an unknown value");
    }

    public Step step(String name) {
        return choice(name, Step.values(), Step::id);
    }

    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
        try (JsonGenerator generator = JSON.createGenerator(bytes)) {
            write(generator, this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private <T> T get(String name, Class<T> type) {
        Object value = values.get(name);
        if (!type.isInstance(value)) {
            throw new UnreadableException("the field " + name + " is missing or of the wrong type");
        }
        return type.cast(value);
    }

    private static @Nullable Object readValue(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> read(parser);
            case START_ARRAY -> {
                List<@Nullable Object> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(readValue(parser));
                }
                yield items;
            }
            case VALUE_STRING -> parser.getText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> null;
        };
    }

    private static void write(JsonGenerator generator, Object value) throws IOException {
        if (value instanceof Fields fields) {
            generator.writeStartObject();
            for (Map.Entry<String, Object> field : fields.values.entrySet()) {
                generator.writeFieldName(field.getKey());
                write(generator, field.getValue());
            }
            generator.writeEndObject();
        } else if (value instanceof List<?> items) {
            generator.writeStartArray();
            for (Object item : items) {
                write(generator, item);
            }
            generator.writeEndArray();
        } else {
            generator.writeObject(value);
        }
    }
}

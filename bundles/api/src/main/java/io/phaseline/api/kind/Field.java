package io.phaseline.api.kind;

import io.phaseline.api.Value;
import org.jspecify.annotations.Nullable;

/**
 * A field that a kind declares.
 *
 * @param name its name in jobs, in camel case
 * @param defaultValue what an optional field is where absent, or null where absence has a meaning of its own
 * @param data whether {@code --data FILE} fills it; at most one field of a kind says so
 */
public record Field(
        String name,
        Type type,
        String description,
        boolean required,
        @Nullable Value defaultValue,
        boolean data) {

    /** What a field holds. */
    public enum Type {
        /** A finite {@link Value.Real}. */
        REAL,
        /** A {@link Value.Real} that is a whole number of 32 bits. */
        INTEGER,
        /** A {@link Value.Text}. */
        TEXT,
        /** A {@link Value.Flag}. */
        FLAG,
        /** {@link Value.Numbers}: at least one finite real or complex number. */
        NUMBERS,
        /** {@link Value.Numbers}: a list of pairs {@code [from, to]}, or one such pair. */
        INTERVALS,
        /** Any {@link Value}, which the kind checks itself. Flags and forms take it as JSON. */
        STRUCTURE
    }

    /** Returns a required field. */
    public static Field of(String name, Type type, String description) {
        return new Field(name, type, description, true, null, false);
    }

    /** Returns this field made optional, with no default. */
    public Field optional() {
        return new Field(name, type, description, false, null, data);
    }

    /** Returns this field made optional, with a default. */
    public Field orElse(Value value) {
        return new Field(name, type, description, false, value, data);
    }

    public Field orElse(double value) {
        return orElse(new Value.Real(value));
    }

    /** Returns this field as the one that {@code --data FILE} fills. */
    public Field asData() {
        return new Field(name, type, description, required, defaultValue, true);
    }
}

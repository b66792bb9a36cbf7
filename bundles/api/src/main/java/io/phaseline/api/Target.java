package io.phaseline.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** What should be applied to the matrix: the name of a kind, and the fields that the kind reads. */
public record Target(String kind, Map<String, Value> fields) {
    public Target {
        fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
    }

    /** Starts a target with no fields. */
    public static Target of(String kind) {
        return new Target(kind, Map.of());
    }

    public Target with(String field, Value value) {
        Map<String, Value> extended = new LinkedHashMap<>(fields);
        extended.put(field, value);
        return new Target(kind, extended);
    }

    public Target with(String field, double value) {
        return with(field, new Value.Real(value));
    }

    public Target with(String field, String value) {
        return with(field, new Value.Text(value));
    }

    public Target with(String field, ComplexVector values) {
        return with(field, new Value.Numbers(values, false));
    }
}

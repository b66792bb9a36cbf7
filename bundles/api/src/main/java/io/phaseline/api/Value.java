package io.phaseline.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The value of a target's field. Any bundle can add a kind of target, so the fields cannot be fixed types here. */
public sealed interface Value {
    /** A real number. */
    record Real(double value) implements Value {}

    /** A string. */
    record Text(String value) implements Value {}

    /** True or false. */
    record Flag(boolean value) implements Value {}

    /**
     * A list whose entries are all numbers or pairs of numbers, the empty list included.
     *
     * @param allPairs whether every entry was written as a pair, which tells a list of intervals from a flat list
     */
    record Numbers(ComplexVector values, boolean allPairs) implements Value {}

    /** Any other list. */
    record Items(List<Value> values) implements Value {
        public Items {
            values = List.copyOf(values);
        }
    }

    /** Named values, in the order written. */
    record Fields(Map<String, Value> values) implements Value {
        public Fields {
            values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        }
    }
}

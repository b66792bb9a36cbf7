package io.phaseline.codec;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A growing list of numbers and pairs of numbers, none of them boxed. */
public final class NumberList {
    private double[] re = new double[8];
    private double @Nullable [] im;
    private final BitSet plain = new BitSet();
    private int size;

    /** Returns a list of values as {@link Value.Numbers} where every entry is a number or a pair of numbers. */
    public static Value collect(List<Value> entries) {
        NumberList numbers = new NumberList();
        for (Value entry : entries) {
            if (entry instanceof Value.Real real) {
                numbers.add(real.value());
            } else if (entry instanceof Value.Numbers pair
                    && pair.values().size() == 2
                    && pair.values().isReal()
                    && !pair.allPairs()) {
                numbers.add(pair.values().re(0), pair.values().re(1));
            } else {
                return new Value.Items(entries);
            }
        }
        return numbers.toValue();
    }

    public void add(double value) {
        makeRoom();
        plain.set(size);
        re[size++] = value;
    }

    public void add(double first, double second) {
        makeRoom();
        if (im == null) {
            im = new double[re.length];
        }
        im[size] = second;
        re[size++] = first;
    }

    public int size() {
        return size;
    }

    /** Returns the entries so far. Nothing may be added afterwards. */
    public Value.Numbers toValue() {
        ComplexVector values = ComplexVector.wrap(trimmed(re), im == null ? null : trimmed(im));
        return new Value.Numbers(values, size > 0 && plain.isEmpty());
    }

    /** Returns the entries so far one by one, for a list that turns out to hold other things too. */
    List<Value> toItems() {
        List<Value> items = new ArrayList<>();
        for (int k = 0; k < size; k++) {
            items.add(
                    im == null || plain.get(k)
                            ? new Value.Real(re[k])
                            : new Value.Numbers(ComplexVector.of(re[k], im[k]), false));
        }
        return items;
    }

    private double[] trimmed(double[] parts) {
        return parts.length == size ? parts : Arrays.copyOf(parts, size);
    }

    private void makeRoom() {
        if (size < re.length) {
            return;
        }
        if (size >= Json.MAX_LIST_LENGTH) {
            throw new JobException(
                    ProblemCode.LIMIT_EXCEEDED, "a list is past the limit of " + Json.MAX_LIST_LENGTH + " entries");
        }
        re = Arrays.copyOf(re, 2 * size);
        im = im == null ? null : Arrays.copyOf(im, 2 * size);
    }
}

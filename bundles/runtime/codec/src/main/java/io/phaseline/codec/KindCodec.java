package io.phaseline.codec;

import io.phaseline.api.Target;
import io.phaseline.api.Value;
import io.phaseline.api.kind.Field;
import io.phaseline.api.kind.TargetKind;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Describes a kind of target in JSON: its name, its fields and an example. */
public final class KindCodec {
    private KindCodec() {}

    public static Value toTree(TargetKind kind) {
        Map<String, Value> members = new LinkedHashMap<>();
        members.put("name", new Value.Text(kind.name()));
        members.put("description", new Value.Text(kind.description()));
        members.put(
                "fields",
                new Value.Items(kind.fields().stream().map(KindCodec::toTree).toList()));
        members.put("example", toTree(kind.example()));
        return new Value.Fields(members);
    }

    private static Value toTree(Field field) {
        Map<String, Value> members = new LinkedHashMap<>();
        members.put("name", new Value.Text(field.name()));
        members.put("type", new Value.Text(typeOf(field)));
        members.put("description", new Value.Text(field.description()));
        members.put("required", new Value.Flag(field.required()));
        if (field.defaultValue() != null) {
            members.put("default", field.defaultValue());
        }
        return new Value.Fields(members);
    }

    public static Value toTree(Target target) {
        Map<String, Value> members = new LinkedHashMap<>();
        members.put("kind", new Value.Text(target.kind()));
        members.putAll(target.fields());
        return new Value.Fields(members);
    }

    public static String typeOf(Field field) {
        return field.type().name().toLowerCase(Locale.ROOT);
    }
}

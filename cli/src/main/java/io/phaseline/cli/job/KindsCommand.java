package io.phaseline.cli.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.phaseline.api.Value;
import io.phaseline.api.kind.Field;
import io.phaseline.api.kind.TargetKind;
import io.phaseline.cli.Args;
import io.phaseline.cli.Command;
import io.phaseline.cli.ExitStatus;
import io.phaseline.cli.Option;
import io.phaseline.cli.Terminal;
import io.phaseline.codec.Json;
import io.phaseline.codec.KindCodec;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** {@code phaseline kinds}: each kind of target with its fields and an example. */
public final class KindsCommand implements Command {
    private static final Option JSON = Option.flag("--json", "Print one JSON object a line");

    @Override
    public String operands() {
        return "[KIND...]";
    }

    @Override
    public String details() {
        return """
                Each field is also a flag of the commands that take jobs, and each example is a whole job:
                  phaseline kinds sign
                  phaseline solve --kind sign --gap 0.1
                """;
    }

    @Override
    public List<Option> options() {
        return List.of(JSON);
    }

    @Override
    public int run(Args args, Terminal terminal) {
        List<TargetKind> kinds = args.operands().isEmpty()
                ? TargetKind.all(Jobs.CATALOG)
                : args.operands().stream()
                        .map(name -> TargetKind.named(Jobs.CATALOG, name))
                        .toList();
        for (TargetKind kind : kinds) {
            terminal.out().println(args.has(JSON) ? json(KindCodec.toTree(kind)) : Terminal.printable(text(kind)));
        }
        return ExitStatus.OK;
    }

    private static String text(TargetKind kind) {
        StringBuilder text = new StringBuilder(kind.name() + ": " + kind.description() + "\n");
        for (Field field : kind.fields()) {
            Value preset = field.defaultValue();
            String presence = preset != null ? "default " + json(preset) : field.required() ? "required" : "optional";
            text.append(String.format(
                    Locale.ROOT,
                    "  %-13s %s (%s, %s%s)\n",
                    field.name(),
                    field.description(),
                    KindCodec.typeOf(field),
                    presence,
                    field.data() ? ", or --data FILE" : ""));
        }
        Value job = new Value.Fields(Map.of("target", KindCodec.toTree(kind.example())));
        return text + "  Example: " + json(job) + "\n";
    }

    private static String json(Value value) {
        return new String(Json.write(value), UTF_8);
    }
}

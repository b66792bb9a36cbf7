package io.phaseline.cli.phases;

import io.phaseline.api.Convention;
import io.phaseline.api.Job;
import io.phaseline.api.Phases;
import io.phaseline.cli.Args;
import io.phaseline.cli.Command;
import io.phaseline.cli.CommandException;
import io.phaseline.cli.ExitStatus;
import io.phaseline.cli.Option;
import io.phaseline.cli.Terminal;
import io.phaseline.cli.data.DataFile;
import io.phaseline.codec.Json;
import io.phaseline.codec.PhasesCodec;
import java.util.List;

/** {@code phaseline convert}: the same polynomial in another convention. */
public final class ConvertCommand implements Command {
    private static final Option TO = Option.value("--to", "NAME", "The convention wanted");
    private static final Option FROM =
            Option.value("--from", "NAME", "The convention of the phases, if the file lacks it");
    private static final Option DATA = Option.value("--data", "FILE", "The phases, in place of PHASES");
    private static final Option LOWEST_POWER =
            Option.value("--lowest-power", "N", "The power of z that phases on the circle start at");
    private static final Option TOLERANCE =
            Option.value("--tolerance", "X", "How much the polynomial may change (1e-10)");

    @Override
    public String operands() {
        return "[PHASES]";
    }

    @Override
    public String details() {
        return """
                PHASES is a result, JSON, CSV, text or .npy file from any tool, or - for standard input.
                The new phases are printed as JSON, which convert and verify read too.

                  phaseline convert out/blur.result.json --to gqsp-su2
                  phaseline convert angles.txt --from wx-symmetric --to qsvt
                """;
    }

    @Override
    public List<Option> options() {
        return Option.join(List.of(TO, FROM, DATA, PhaseFile.LAMBDA, LOWEST_POWER, TOLERANCE), DataFile.OPTIONS);
    }

    @Override
    public int run(Args args, Terminal terminal) {
        Convention to = Convention.named(args.required(TO));
        double tolerance = args.number(TOLERANCE).orElse(Job.DEFAULT_TOLERANCE);
        if (!(tolerance > 0 && tolerance < 1)) {
            throw CommandException.refused("--tolerance: must be above 0 and below 1");
        }
        if (args.has(DATA) && !args.operands().isEmpty()) {
            throw CommandException.refused("give the phases as a file or with --data, not both");
        }
        PhaseFile file = new PhaseFile(args.text(DATA).orElseGet(() -> args.operand("file of phases")), args, terminal);
        Phases phases = file.in(args.text(FROM)
                .map(Convention::named)
                .or(file::convention)
                .orElseThrow(() -> CommandException.refused("the phases do not name their convention. Give it with"
                        + " --from; `phaseline verify` with their target finds it")));
        file.noteMissingLambda(List.of(phases), terminal);
        // Phases that stand for a function of cos θ are centred on power 0.
        int assumed = to.isInterval() ? -phases.degree() / 2 : 0;
        int lowestPower = args.integer(LOWEST_POWER).orElse(file.lowestPower().orElse(assumed));
        Conversion conversion = Conversion.of(phases, lowestPower, to, tolerance);
        if (conversion.solved()) {
            terminal.note("these rotations cannot be written in " + to.id()
                    + ", so new ones were found for the same polynomial");
        }
        Document document = Document.versioned()
                .with("degree", conversion.phases().degree())
                .with("lowestPower", conversion.lowestPower());
        file.scale().ifPresent(scale -> document.with("scale", scale));
        document.with("phases", Json.read(PhasesCodec.write(conversion.phases())))
                .with("solved", conversion.solved())
                .with("change", conversion.change())
                .print(terminal);
        return ExitStatus.OK;
    }
}

package io.phaseline.cli.phases;

import io.phaseline.api.ComplexVector;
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
import io.phaseline.cli.job.Jobs;
import io.phaseline.conventions.ImplementedPolynomial;
import io.phaseline.conventions.Response;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** {@code phaseline verify}: what phases implement, and whether that is the target. */
public final class VerifyCommand implements Command {
    private static final Option DATA = Flags.ofJobs("--data");
    private static final Option CONVENTION =
            Option.value("--convention", "NAME", "Their convention; without it, all are tried");
    private static final Option SCALE = Option.value("--scale", "X", "Compare with X times the target");
    private static final Option JSON = Option.flag("--json", "Print the report as JSON, with every coefficient");

    /** Kinds whose results have a scale other than 1 even without {@code normalize}. */
    private static final Set<String> FREE_SCALE = Set.of("convolution", "deconvolution", "diagonal", "inverse");

    /** A fitted scale must leave this many tolerances of the target, or phases that do nothing would fit. */
    private static final double LEAST_SIGNAL = 2;

    @Override
    public String operands() {
        return "[PHASES] [JOB]";
    }

    @Override
    public String details() {
        return """
                PHASES is a result, JSON, CSV, text or .npy file from any tool, or - for standard input. Without it,
                --data holds the phases. The target is a JOB file or flags; with none, the polynomial is just shown.
                The exit status is 1 if the phases miss the target.

                  phaseline verify out/blur.result.json examples/blur.json
                  phaseline verify angles.txt --kind chebyshev --coefficients 0,0.3,0,-0.2 --tolerance 1e-6
                  phaseline verify --data angles.npy --convention qsvt
                """;
    }

    @Override
    public List<Option> options() {
        return Option.join(
                List.of(CONVENTION, PhaseFile.LAMBDA, SCALE, JSON),
                Flags.ofJobs(List.of("--kind", "--data", "--tolerance", "--normalize")),
                DataFile.OPTIONS);
    }

    @Override
    public List<Option> furtherOptions() {
        return Jobs.targetOptions();
    }

    @Override
    public int run(Args args, Terminal terminal) {
        List<String> operands = args.operands();
        boolean phasesAreData = args.has(DATA) && operands.size() <= (Jobs.hasTargetFlags(args) ? 0 : 1);
        if (!phasesAreData && operands.isEmpty()) {
            throw CommandException.refused("give a file of phases, or - for standard input");
        }
        List<String> jobFiles = phasesAreData ? operands : operands.subList(1, operands.size());
        boolean hasTarget = !jobFiles.isEmpty() || Jobs.hasTargetFlags(args);
        if (!hasTarget && !args.further().isEmpty()) {
            throw CommandException.refused(args.further().get(0).name() + " describes a target, so give --kind too");
        }
        if (args.number(SCALE).orElse(1) <= 0) {
            throw CommandException.refused("--scale: must be above 0");
        }
        PhaseFile file = new PhaseFile(phasesAreData ? args.required(DATA) : operands.get(0), args, terminal);
        Optional<Convention> named =
                args.text(CONVENTION).map(Convention::named).or(file::convention);
        List<Phases> readings =
                named.map(convention -> List.of(file.in(convention))).orElseGet(file::inEveryConvention);
        file.noteMissingLambda(readings, terminal);
        Verdict verdict = hasTarget
                ? compare(
                        file,
                        readings,
                        Jobs.single(jobFiles, phasesAreData ? args.without(DATA) : args, terminal),
                        args)
                : Verdict.withoutTarget(
                        file.degree(), readings, file.lowestPower().orElse(0));
        if (args.has(JSON)) {
            verdict.document().print(terminal);
        } else {
            terminal.out().print(verdict.text());
        }
        return !hasTarget || verdict.fits() ? ExitStatus.OK : ExitStatus.FAILED;
    }

    private static Verdict compare(PhaseFile file, List<Phases> readings, Job job, Args args) {
        double tolerance = job.tolerance() + (job.degree().isPresent() ? file.approximationError() : 0);
        OptionalDouble given = args.has(SCALE) ? args.number(SCALE) : file.scale();
        boolean fitScale = given.isEmpty()
                && (job.normalize() || FREE_SCALE.contains(job.target().kind().toLowerCase(Locale.ROOT)));
        int span = 2 * file.degree() + 1;
        SampledTarget target = SampledTarget.fine(job.target(), span);
        List<Fit> fits = readings.stream()
                .map(phases -> {
                    Response response = phases.convention().isInterval()
                                    || file.lowestPower().isPresent()
                            ? Response.of(phases, file.lowestPower().orElse(0))
                            : target.aligned(ImplementedPolynomial.of(phases));
                    ComplexVector values = target.sample(response);
                    double scale = fitScale ? fittedScale(values, target.values(), tolerance) : given.orElse(1);
                    return new Fit(
                            phases.convention(), "", response, scale, Fit.distance(values, target.values(), scale, 0));
                })
                .sorted(Comparator.comparingDouble(fit -> Math.max(tolerance, fit.distance())))
                .toList();
        Fit best = fits.get(0);
        List<Fit> nearMisses = best.distance() <= tolerance
                ? List.of()
                : NearMisses.find(
                        file.inEveryConvention(),
                        SampledTarget.coarse(job.target(), span),
                        file.lowestPower(),
                        best.scale(),
                        tolerance,
                        best.distance());
        return new Verdict(
                file.degree(), fits, nearMisses, tolerance, target.values().size());
    }

    /** Returns the best positive scale, or the largest possible one where the values have nothing of the target. */
    private static double fittedScale(ComplexVector values, ComplexVector target, double tolerance) {
        double largest = Fit.distance(target, target, 0, 0);
        double scale = Fit.bestFactor(values, target)[0];
        return scale * largest > LEAST_SIGNAL * tolerance || largest == 0 ? scale : 1 / largest;
    }
}

package io.phaseline.approximation.internal;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import io.phaseline.api.CircuitFormat;
import io.phaseline.api.CircuitOptions;
import io.phaseline.api.Convention;
import io.phaseline.api.Job;
import io.phaseline.api.JobException;
import io.phaseline.api.Operator;
import io.phaseline.api.Step;
import io.phaseline.api.kind.Domain.Variable;
import io.phaseline.api.kind.TargetKind;
import io.phaseline.api.solver.PhaseProblem;
import io.phaseline.api.stage.Catalog;
import io.phaseline.api.stage.Plan;
import io.phaseline.api.stage.Stage;
import io.phaseline.api.stage.StageRun;
import io.phaseline.api.stage.Work;
import io.phaseline.approximation.internal.fit.Approximation;
import io.phaseline.approximation.internal.fit.Approximator;
import io.phaseline.approximation.internal.fit.Request;
import io.phaseline.approximation.internal.fit.Specification;
import io.phaseline.approximation.internal.kinds.BuiltInKind;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** Turns a job's target into a polynomial within modulus 1, and plans what the later stages do with it. */
@Component(service = Stage.class)
@ServiceProvider(value = Stage.class, resolution = Resolution.OPTIONAL)
public final class ApproximationStage implements Stage {
    @Override
    public Step step() {
        return Step.APPROXIMATION;
    }

    @Override
    public Work process(Work input, StageRun run) {
        Job job = ((Work.Submitted) input).job();
        Specification target =
                Specification.of(kind(job.target().kind(), run.catalog()).read(job.target()));
        Convention convention = convention(job, target);
        Plan.CircuitPlan circuit = circuit(job, target);
        Request request = new Request(job, convention, target.freeScale() || job.normalize(), circuit, run.catalog());

        Approximation found = Approximator.approximate(target, request);
        if (found.method() != null) {
            String version = ApproximationStage.class.getPackage().getImplementationVersion();
            run.uses(found.method().id(), version == null ? "unknown" : version);
        }
        double budget = job.degree().isPresent() ? job.tolerance() : job.tolerance() - found.error();
        Plan plan = new Plan(
                job.id(),
                new PhaseProblem(found.b(), found.supNorm(), budget),
                found.lowestPower(),
                found.scale(),
                found.error(),
                target.details(),
                convention,
                job.solvers(),
                circuit);
        return new Work.Approximated(plan, job.complement().orElse(null));
    }

    /** A built-in kind is made here, so that a job neither loads the others nor loses its own in a bundle swap. */
    private static TargetKind kind(String name, Catalog catalog) {
        String lowerCase = name.toLowerCase(Locale.ROOT);
        TargetKind builtIn = BuiltInKind.named(lowerCase);
        if (builtIn != null) {
            return builtIn;
        }
        try {
            return TargetKind.named(catalog, name);
        } catch (JobException unknown) {
            if (!catalog.awaitReturn(TargetKind.class, lowerCase)) {
                throw unknown;
            }
            return TargetKind.named(catalog, name);
        }
    }

    private static Convention convention(Job job, Specification target) {
        boolean onInterval = target.domain().variable() == Variable.X;
        if (job.convention().isEmpty()) {
            return onInterval && !target.lacksParity() ? Convention.WX : Convention.GQSP;
        }
        Convention named = job.convention().get();
        if (named.isInterval() && !onInterval) {
            throw Request.unsuitable(named, "this target is on the unit circle");
        }
        return named;
    }

    private static Plan.@Nullable CircuitPlan circuit(Job job, Specification target) {
        Operator operator = target.operator();
        if (job.operator().isPresent()) {
            if (operator != null) {
                throw JobException.invalid(
                        "operator", "this target already describes its matrix; leave the operator out");
            }
            operator = job.operator().get();
        } else if (operator == null) {
            if (job.circuit().isEmpty()) {
                return null;
            }
            operator = new Operator.Opaque();
        }
        CircuitOptions options = job.circuit().orElse(CircuitOptions.DEFAULT);
        return options.format() == CircuitFormat.NONE ? null : new Plan.CircuitPlan(options, operator);
    }
}

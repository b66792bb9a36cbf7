package io.phaseline.approximation.internal.fit;

import io.phaseline.api.Convention;
import io.phaseline.api.Job;
import io.phaseline.api.JobException;
import io.phaseline.api.Limits;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.kind.Domain.Variable;
import io.phaseline.api.stage.Catalog;
import io.phaseline.api.stage.CircuitPreflight;
import io.phaseline.api.stage.Plan;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** What a job asks of its polynomial, and the refusals that follow from it. */
public final class Request {
    /** Enough for the phases at any degree and for a completion's shrink; more would only raise the degree. */
    private static final double AMPLE_FOR_PHASES = 2e-11;

    /** Enough for phases whose completion is well conditioned, at the degrees that tight tolerances allow. */
    static final double ROUNDING_OF_PHASES = 5e-14;

    private final Job job;
    private final Convention convention;
    private final boolean freeScale;
    private final Plan.@Nullable CircuitPlan circuit;
    private final Catalog catalog;
    private final @Nullable Method method;

    public Request(
            Job job, Convention convention, boolean freeScale, Plan.@Nullable CircuitPlan circuit, Catalog catalog) {
        this.job = job;
        this.convention = convention;
        this.freeScale = freeScale;
        this.circuit = circuit;
        this.catalog = catalog;
        this.method = job.method().isPresent() ? Method.named(job.method().get()) : null;
    }

    /** Returns the refusal of a convention that cannot express the target. */
    public static JobException unsuitable(Convention convention, String reason) {
        String needs = convention.isInterval() ? "a real target on [-1, 1] that is even or odd" : "real coefficients";
        return JobException.invalid(
                "convention",
                convention.id() + " needs " + needs + ", but " + reason + "; use gqsp, which takes any target");
    }

    static JobException zeroTarget() {
        return JobException.invalid("normalize", "the target is zero, so no scale can normalise it");
    }

    /** Writes a figure for a message, to six digits. */
    public static String figure(double value) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
        boolean plain = Math.abs(value) >= 1e-4 && Math.abs(value) < 1e12;
        int exponent = plain ? 0 : rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + (exponent == 0 ? "" : "e" + exponent);
    }

    /** Names a point for a message. */
    static String place(Variable variable, double point) {
        return (variable == Variable.X ? "x = " : "theta = ") + figure(Math.abs(point) < 1e-14 ? 0 : point);
    }

    Convention convention() {
        return convention;
    }

    boolean freeScale() {
        return freeScale;
    }

    @Nullable
    Method method() {
        return method;
    }

    double tolerance() {
        return job.tolerance();
    }

    OptionalInt degree() {
        return job.degree();
    }

    /** Tells whether the polynomial must keep its length, to match the job's own complement. */
    boolean keepsZeros() {
        return job.complement().isPresent();
    }

    boolean namesInverseSolver() {
        return job.solvers().inverse() != null;
    }

    /** Returns the part of the tolerance that approximation may spend. The phases keep a twentieth to a half. */
    double allowance() {
        return allowance(AMPLE_FOR_PHASES);
    }

    double allowance(double forPhases) {
        return tolerance() - Math.max(tolerance() / 20, Math.min(tolerance() / 2, forPhases));
    }

    /** Refuses a modulus that exceeds 1 by more than half the tolerance. */
    void checkNorm(double norm, Variable variable, double point) {
        if (!(norm <= 1 + tolerance() / 2)) {
            String shown = norm < 1.0001 ? "1 + " + figure(norm - 1) : figure(norm);
            throw new JobException(
                    ProblemCode.NORM_EXCEEDED,
                    "target: its sup norm is " + shown + ", reached at " + place(variable, point)
                            + ", and must not exceed 1; scale it down or set normalize to true");
        }
    }

    /** Refuses a degree that the limit or the tolerance rules out. */
    void checkDegree(double degree) {
        if (!(degree <= Limits.MAX_DEGREE)) {
            throw new JobException(
                    ProblemCode.LIMIT_EXCEEDED,
                    "target: it needs a degree of at least " + figure(Math.floor(Math.min(degree, Double.MAX_VALUE)))
                            + ", past the limit of " + Limits.MAX_DEGREE
                            + "; ask for an easier target or a larger tolerance");
        }
        double smallest = Limits.smallestTolerance((int) degree);
        if (tolerance() < smallest) {
            throw unreachable("doubles cannot meet it at degree " + (int) degree + "; ask for "
                    + figure(smallest * 1.00001) + " or more");
        }
    }

    /** Refuses what the later stages could not do at this degree, or at any higher one. */
    void checkFeasible(double degree, long lowestPower) {
        checkDegree(degree);
        if (Math.abs((double) lowestPower) + degree > Integer.MAX_VALUE) {
            throw new JobException(ProblemCode.LIMIT_EXCEEDED, "target: its powers must be below 2^31 in size");
        }
        if (circuit != null) {
            for (Catalog.Installed<CircuitPreflight> preflight : catalog.list(CircuitPreflight.class)) {
                preflight.extension().check(circuit, convention, (int) degree, (int) lowestPower);
            }
        }
    }

    JobException unreachable(String reason) {
        return new JobException(
                ProblemCode.TOLERANCE_UNREACHABLE, "tolerance: " + figure(tolerance()) + " is out of reach: " + reason);
    }
}

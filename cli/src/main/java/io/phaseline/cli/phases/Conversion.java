package io.phaseline.cli.phases;

import io.phaseline.Phaseline;
import io.phaseline.api.ComplexVector;
import io.phaseline.api.Convention;
import io.phaseline.api.Job;
import io.phaseline.api.Phases;
import io.phaseline.api.Result;
import io.phaseline.api.Target;
import io.phaseline.cli.CommandException;
import io.phaseline.cli.job.Jobs;
import io.phaseline.cli.job.Summary;
import io.phaseline.conventions.Relabelling;
import io.phaseline.conventions.Response;
import io.phaseline.numerics.Polynomials;
import io.phaseline.numerics.SupNorm;
import java.util.Optional;

/**
 * Phases in a new convention.
 *
 * @param solved whether they were found anew, because the convention cannot hold the old rotations
 * @param change a measured upper bound on the distance between the old polynomial and the new
 */
record Conversion(Phases phases, int lowestPower, boolean solved, double change) {
    static Conversion of(Phases phases, int lowestPower, Convention to, double tolerance) {
        Optional<Relabelling> relabelled = Relabelling.of(phases, to, tolerance);
        Response response = Response.of(phases, lowestPower);
        if (relabelled.isPresent()) {
            return new Conversion(
                    relabelled.get().phases(),
                    to.isInterval() ? 0 : response.lowestPower(),
                    false,
                    relabelled.get().change());
        }
        Allowance allowance = new Allowance(to, tolerance);
        ComplexVector coefficients = response.coefficients();
        if (to.needsRealCoefficients()) {
            allowance.drop(
                    ComplexVector.wrap(coefficients.imaginaryParts(), null), "real coefficients", "imaginary part");
            coefficients = ComplexVector.wrap(coefficients.realParts(), null);
        }
        Target target = to.isInterval()
                ? Target.of("chebyshev")
                        .with(
                                "coefficients",
                                ofOneParity(new Response(coefficients, response.lowestPower()), allowance))
                : Target.of("polynomial")
                        .with("coefficients", coefficients)
                        .with("lowestPower", response.lowestPower());
        Job job = Job.builder(target)
                .convention(to)
                .tolerance(tolerance - allowance.spent)
                .build();
        Result.Success result = new Phaseline(Jobs.CATALOG).solve(job).orThrow();
        return new Conversion(
                result.phases(),
                result.lowestPower(),
                true,
                allowance.spent + result.error().total());
    }

    /** Returns the Chebyshev coefficients of a real response that must be an even or odd function of cos θ. */
    private static ComplexVector ofOneParity(Response response, Allowance allowance) {
        int size = response.coefficients().size();
        if (response.lowestPower() > 0 || (long) response.lowestPower() + size <= 0) {
            throw allowance.refusal("a function of x = cos(theta), and the powers of z here lie on one side of 0");
        }
        double[] series = response.chebyshev().realParts();
        double[] sines = new double[2 * series.length - 1];
        for (int k = 0; k < sines.length; k++) {
            int power = k + 1 - series.length;
            sines[k] = (response.re(power) - response.re(-power)) / 2;
        }
        allowance.drop(
                ComplexVector.wrap(sines, null),
                "a function of x = cos(theta)",
                "part that is odd in theta, from power " + response.lowestPower() + " (--lowest-power),");
        double[][] parts = new double[2][series.length];
        for (int k = 0; k < series.length; k++) {
            parts[k % 2][k] = series[k];
        }
        ComplexVector even = ComplexVector.wrap(parts[0], null);
        ComplexVector odd = ComplexVector.wrap(parts[1], null);
        ComplexVector kept = SupNorm.bound(even) >= SupNorm.bound(odd) ? even : odd;
        allowance.drop(
                Polynomials.subtract(ComplexVector.wrap(series, null), kept),
                "an even or an odd function",
                "part of the other parity");
        return kept;
    }

    /** The half of the tolerance that may go on parts of the polynomial which the convention cannot express. */
    private static final class Allowance {
        private final Convention convention;
        private final double tolerance;
        private double spent;

        Allowance(Convention convention, double tolerance) {
            this.convention = convention;
            this.tolerance = tolerance;
        }

        void drop(ComplexVector part, String needed, String partName) {
            double size = SupNorm.bound(part);
            spent += size;
            if (!(spent <= tolerance / 2)) {
                throw refusal(needed + ", and this polynomial's " + partName + " is about " + Summary.figure(size, 2)
                        + ", which --tolerance " + Summary.figure(tolerance, 2) + " does not let go");
            }
        }

        CommandException refusal(String need) {
            return CommandException.refused(convention.id() + " needs " + need + "; gqsp takes any polynomial");
        }
    }
}

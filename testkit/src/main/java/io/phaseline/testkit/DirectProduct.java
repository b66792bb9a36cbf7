package io.phaseline.testkit;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Convention;
import io.phaseline.api.Phases;
import io.phaseline.api.Result;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Multiplies out the 2x2 matrices of docs/conventions.md, one by one and in double-double arithmetic, so that what it
 * returns is right to the last place at any degree. The signal is z = e^(i angle), or x = cos(angle) on the interval.
 */
public final class DirectProduct {
    private DirectProduct() {}

    /** Returns what the phases implement: the convention's entry, or that part of it which an interval one reads. */
    public static Complex at(Phases phases, double angle) {
        return at(phases, 0, new double[] {angle})[0];
    }

    /** Returns what a result implements, z^lowestPower included, which should be scale × target. */
    public static Complex at(Result.Success result, double angle) {
        return at(result.phases(), result.lowestPower(), new double[] {angle})[0];
    }

    /** Returns z^lowestPower times what the phases implement at each angle. This is quicker than a call for each. */
    public static Complex[] at(Phases phases, int lowestPower, double[] angles) {
        Convention convention = phases.convention();
        Matrix.Row[] rows = firstRows(phases, angles);
        Complex[] values = new Complex[angles.length];
        for (int j = 0; j < angles.length; j++) {
            WideComplex entry = convention == Convention.NLFT || convention == Convention.GQSP_PSI_PHI
                    ? rows[j].right()
                    : rows[j].left();
            Complex value =
                    entry.times(WideComplex.cis(angles[j]).power(lowestPower)).rounded();
            values[j] = convention.isInterval()
                    ? new Complex(convention == Convention.WX_SYMMETRIC ? value.im() : value.re(), 0)
                    : value;
        }
        return values;
    }

    /** Returns U00 and U01 of the whole product. */
    public static Complex[] firstRow(Phases phases, double angle) {
        Matrix.Row row = firstRows(phases, new double[] {angle})[0];
        return new Complex[] {row.left().rounded(), row.right().rounded()};
    }

    /** Returns the largest distance between the sequence's transform and b, at sampled angles. */
    public static double error(ComplexVector sequence, ComplexVector b) {
        return error(new Phases.Sequence(sequence), b);
    }

    /**
     * Returns the largest distance, at {@link #sampleAngles}, between what the phases implement and the polynomial b of
     * a plan: b(z) on the circle, and w^(-d/2) b(w) at w = z² on the interval. NaN anywhere gives NaN.
     */
    public static double error(Phases phases, ComplexVector b) {
        double[] angles = sampleAngles(phases.degree());
        Complex[] values = at(phases, 0, angles);
        double largest = 0;
        for (int j = 0; j < angles.length; j++) {
            Complex wanted = phases.convention().isInterval()
                    ? DirectPolynomial.onInterval(b, angles[j])
                    : DirectPolynomial.at(b, angles[j]);
            largest = Math.max(largest, values[j].distanceTo(wanted));
        }
        return largest;
    }

    /** Returns 0, π, π/2 and seeded angles: 64 in all at low degree, and down to 6 at high degree. */
    public static double[] sampleAngles(int degree) {
        int count = Math.max(6, Math.min(64, 50_000 / (degree + 1)));
        double[] angles =
                new SplittableRandom(degree).doubles(count, 0, 2 * Math.PI).toArray();
        angles[0] = 0;
        angles[1] = Math.PI;
        angles[2] = Math.PI / 2;
        return angles;
    }

    private static Matrix.Row[] firstRows(Phases phases, double[] angles) {
        Convention convention = phases.convention();
        Matrix[] signals =
                Arrays.stream(angles).mapToObj(t -> signal(convention, t)).toArray(Matrix[]::new);
        Matrix.Row[] rows = new Matrix.Row[angles.length];
        Arrays.fill(rows, new Matrix.Row(WideComplex.ONE, WideComplex.ZERO));
        boolean lastIsLeftmost = convention == Convention.GQSP || convention == Convention.QSVT;
        for (int k = 0; k <= phases.degree(); k++) {
            Matrix processing = processing(phases, lastIsLeftmost ? phases.degree() - k : k);
            for (int j = 0; j < rows.length; j++) {
                rows[j] = (k == 0 ? rows[j] : rows[j].times(signals[j])).times(processing);
            }
        }
        return rows;
    }

    private static Matrix signal(Convention convention, double angle) {
        WideComplex z = WideComplex.cis(angle);
        WideComplex x = new WideComplex(z.re(), Wide.ZERO);
        WideComplex s = new WideComplex(z.im(), Wide.ZERO);
        return switch (convention) {
            case WX, WX_SYMMETRIC -> new Matrix(x, s.times(WideComplex.I), s.times(WideComplex.I), x);
            case O -> new Matrix(x, s.negated(), s, x);
            case REFLECTION, QSVT -> new Matrix(x, s, s, x.negated());
            case WZ -> Matrix.diagonal(z, z.conjugate());
            case GQSP, GQSP_SU2, GQSP_PSI_PHI, NLFT, X_CONSTRAINED, Y_CONSTRAINED ->
                Matrix.diagonal(z, WideComplex.ONE);
        };
    }

    private static Matrix processing(Phases phases, int k) {
        if (phases instanceof Phases.Generalized p && p.convention() == Convention.GQSP) {
            WideComplex theta = WideComplex.cis(p.theta().re(k));
            WideComplex phi = WideComplex.cis(p.phi().re(k));
            WideComplex lambda = k == 0 ? WideComplex.cis(p.lambda()) : WideComplex.ONE;
            return new Matrix(
                    lambda.times(phi).times(theta.re()),
                    phi.times(theta.im()),
                    lambda.times(theta.im()),
                    new WideComplex(theta.re().negated(), Wide.ZERO));
        }
        if (phases instanceof Phases.Generalized p) {
            Matrix rotation =
                    Matrix.aboutX(p.phi().re(k)).times(Matrix.aboutZ(p.theta().re(k)));
            return k == 0 ? Matrix.aboutZ(p.lambda()).times(rotation) : rotation;
        }
        if (phases instanceof Phases.PsiPhi p) {
            WideComplex psi = WideComplex.cis(p.psi().re(k));
            return special(psi.re(), WideComplex.cis(p.phi().re(k)).times(psi.im()));
        }
        if (phases instanceof Phases.Sequence p) {
            WideComplex f = WideComplex.of(p.sequence().re(k), p.sequence().im(k));
            Wide scale = Wide.ONE.plus(f.times(f.conjugate()).re()).inverseRoot();
            return special(scale, f.times(scale));
        }
        double phi = ((Phases.Angles) phases).phi().re(k);
        return switch (phases.convention()) {
            case X_CONSTRAINED, WZ -> Matrix.aboutX(phi);
            case Y_CONSTRAINED -> Matrix.aboutY(phi);
            default -> Matrix.aboutZ(phi);
        };
    }

    private static Matrix special(Wide diagonal, WideComplex corner) {
        WideComplex entry = new WideComplex(diagonal, Wide.ZERO);
        return new Matrix(entry, corner, corner.conjugate().negated(), entry);
    }
}

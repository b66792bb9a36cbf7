package io.phaseline.approximation.internal.fit;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.kind.Domain;

/** A function that is given at the 2^n roots of unity alone. */
public record Table(ComplexVector entries) implements OnRoots {
    @Override
    public Domain domain() {
        return new Domain.RootsOfUnity(Integer.numberOfTrailingZeros(entries.size()));
    }

    @Override
    public ComplexVector values(double[] points) {
        double[] re = new double[points.length];
        double[] im = new double[points.length];
        for (int j = 0; j < points.length; j++) {
            int index = Math.floorMod(Math.round(points[j] / (2 * Math.PI) * entries.size()), entries.size());
            re[j] = entries.re(index);
            im[j] = entries.im(index);
        }
        return ComplexVector.wrap(re, im);
    }

    @Override
    public double leastRoots() {
        return entries.size();
    }

    @Override
    public ComplexVector atRoots(int count) {
        return entries;
    }
}

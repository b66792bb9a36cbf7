package io.phaseline.inlfft.internal;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import io.phaseline.api.ComplexVector;
import io.phaseline.api.solver.ComplementaryPair;
import io.phaseline.api.solver.InverseSolver;
import io.phaseline.api.solver.PhaseProblem;
import io.phaseline.numerics.nlft.InverseTransform;
import org.osgi.service.component.annotations.Component;

/** The inverse nonlinear FFT, O(n log² n). It takes every problem. */
@Component(service = InverseSolver.class)
@ServiceProvider(value = InverseSolver.class, resolution = Resolution.OPTIONAL)
public final class InverseNonlinearFft implements InverseSolver {
    @Override
    public String name() {
        return "inlfft";
    }

    @Override
    public int rank() {
        return -10;
    }

    @Override
    public ComplexVector invert(PhaseProblem problem, ComplementaryPair pair) {
        return InverseTransform.of(pair);
    }
}

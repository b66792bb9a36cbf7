package com.example.solver;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.api.solver.ComplementaryPair;
import io.phaseline.api.solver.InverseSolver;
import io.phaseline.api.solver.PhaseProblem;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Inverts the nonlinear Fourier transform by peeling off one factor at a time, in O(d²) operations. */
@Component(service = InverseSolver.class)
@ServiceProvider(value = InverseSolver.class, resolution = Resolution.OPTIONAL)
public final class PeelingSolver implements InverseSolver {
    /** Past this the built-in inverse nonlinear FFT is the better choice. */
    private static final int LARGEST_DEGREE = 2000;

    @Override
    public String name() {
        return "peeling";
    }

    /** The built-in solvers rank below zero, so this one gets every job that it accepts and that names no solver. */
    @Override
    public int rank() {
        return 10;
    }

    @Override
    public Optional<String> refusal(PhaseProblem problem) {
        return problem.degree() > LARGEST_DEGREE
                ? Optional.of("it takes degrees up to " + LARGEST_DEGREE + "; use inlfft")
                : Optional.empty();
    }

    /**
     * The first term is F = b(0) / a*(0). Removing its factor leaves the pair of the remaining terms, (a* + conj(F) b,
     * (b − F a*) / z) up to a common scale.
     */
    @Override
    public ComplexVector invert(PhaseProblem problem, ComplementaryPair pair) {
        double[] aRe = pair.aStar().realParts();
        double[] aIm = pair.aStar().imaginaryParts();
        double[] bRe = pair.b().realParts();
        double[] bIm = pair.b().imaginaryParts();
        int size = bRe.length;
        double[] sequenceRe = new double[size];
        double[] sequenceIm = new double[size];
        for (int k = 0; k < size; k++) {
            JobException.throwIfInterrupted();
            // a*(0) stays real and positive, and b has been divided by z, k times, by reading it from index k.
            double fRe = bRe[k] / aRe[0];
            double fIm = bIm[k] / aRe[0];
            sequenceRe[k] = fRe;
            sequenceIm[k] = fIm;
            double scale = 1 / Math.sqrt(1 + fRe * fRe + fIm * fIm);
            for (int j = 0; j + k < size; j++) {
                double ar = aRe[j];
                double ai = aIm[j];
                double br = bRe[j + k];
                double bi = bIm[j + k];
                aRe[j] = scale * (ar + fRe * br + fIm * bi);
                aIm[j] = scale * (ai + fRe * bi - fIm * br);
                bRe[j + k] = scale * (br - fRe * ar + fIm * ai);
                bIm[j + k] = scale * (bi - fRe * ai - fIm * ar);
            }
        }
        return ComplexVector.wrap(sequenceRe, sequenceIm);
    }
}

package io.phaseline.numerics.kernel.vector;

import io.phaseline.numerics.kernel.Kernels;
import java.util.function.Supplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * Builds the Vector API kernels. {@link Kernels} loads this class by name, so nothing else links to the incubator module.
 *
 * <p>No kernel passes a vector to a method of ours: wherever the compiler declines to inline one, every vector is boxed.
 */
public final class VectorKernels implements Supplier<Kernels> {
    /** The processor's width, unless the system property {@code phaseline.vector.lanes} says 2, 4 or 8. */
    static final int LANES = Integer.getInteger(
            "phaseline.vector.lanes", Math.min(DoubleVector.SPECIES_PREFERRED.length(), Kernels.WIDEST));

    static final VectorSpecies<Double> SPECIES =
            VectorSpecies.of(double.class, VectorShape.forBitSize(LANES * Double.SIZE));

    @Override
    public Kernels get() {
        // Wherever vectors hold four doubles, and on every 64-bit ARM, multiply-add is one instruction.
        boolean fused = DoubleVector.SPECIES_PREFERRED.length() >= 4 || "aarch64".equals(System.getProperty("os.arch"));
        if (!fused || LANES < 2) {
            return Kernels.portable("this processor lacks wide vectors with fused multiply-add");
        }
        return new Kernels(
                "Vector API (" + LANES + " lanes)", new VectorFourier(), new VectorColumns(), new VectorElementary());
    }
}

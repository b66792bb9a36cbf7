package io.phaseline.numerics.kernel;

import java.util.function.Supplier;

/**
 * The kernels of this JVM, chosen once.
 *
 * @param description which implementation this is, and why where it is the portable one
 */
public record Kernels(String description, FourierKernel fourier, ColumnKernel columns, ElementaryKernel elementary) {
    /** The most doubles in one vector. */
    public static final int WIDEST = 8;

    /** Skipping this many doubles after the 16-byte header puts a large array's data on a cache line. */
    public static final int LEAD = 6;

    private static final String VECTOR_MODULE = "jdk.incubator.vector";
    private static final String VECTOR_KERNELS = "io.phaseline.numerics.kernel.vector.VectorKernels";

    /** Keeps planes of a power-of-two length out of each other's cache sets. */
    private static final int PLANE_GAP = 9 * WIDEST;

    public static final Kernels ACTIVE = choose();

    /** Returns the distance between planes of this many entries: whole vectors, with room for an overrun. */
    public static int stride(int entries) {
        return wholeVectors(entries) + PLANE_GAP;
    }

    /** Rounds up to a multiple of {@link #WIDEST}. */
    public static int wholeVectors(int entries) {
        return (entries + WIDEST - 1) & -WIDEST;
    }

    /** Returns the portable kernels, noting why they are in use. */
    public static Kernels portable(String reason) {
        return new Kernels(
                "JTransforms (" + reason + ")", new PortableFourier(), new PortableColumns(), new PortableElementary());
    }

    /** Adds the module to the running JVM, which works only where a launcher has exported the JDK's means to. */
    private static boolean loadVectorModule() {
        try {
            Class.forName("jdk.internal.module.Modules", true, null)
                    .getMethod("loadModule", String.class)
                    .invoke(null, VECTOR_MODULE);
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    private static Kernels choose() {
        if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty() && !loadVectorModule()) {
            return portable("the JVM was started without --add-modules " + VECTOR_MODULE);
        }
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("emulated-client") || mode.contains("interpreted mode")) {
            return portable("the Vector API needs the optimising compiler, which is off");
        }
        try {
            Object provider = Class.forName(VECTOR_KERNELS).getConstructor().newInstance();
            return (Kernels) ((Supplier<?>) provider).get();
        } catch (ReflectiveOperationException | LinkageError e) {
            return portable("the Vector API did not load: " + e);
        }
    }
}

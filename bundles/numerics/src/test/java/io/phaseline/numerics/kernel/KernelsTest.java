package io.phaseline.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.URL;
import java.net.URLClassLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
    private static final String LANES = "phaseline.vector.lanes";
    private static final String PRIMING_CALLS = "phaseline.vector.primingCalls";

    @Test
    void portableKernelsPassEveryCheck() {
        assertThat(new KernelChecks(true).run()).startsWith("JTransforms");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 8})
    void vectorKernelsPassEveryCheckAtEachWidth(int lanes) throws Exception {
        assumeTrue(!Kernels.ACTIVE.description().contains("this processor lacks"));
        System.setProperty(LANES, Integer.toString(lanes));
        System.setProperty(PRIMING_CALLS, "40");
        try (URLClassLoader loader = new FreshKernels()) {
            Class<?> checks = loader.loadClass(KernelChecks.class.getName());
            Object passed = checks.getMethod("run")
                    .invoke(checks.getConstructor(boolean.class).newInstance(false));
            assertThat(passed).isEqualTo("Vector API (" + lanes + " lanes)");
        } finally {
            System.clearProperty(LANES);
            System.clearProperty(PRIMING_CALLS);
        }
    }

    /** The width is a constant of the kernel classes, so each width needs its own copy of them. */
    private static final class FreshKernels extends URLClassLoader {
        FreshKernels() {
            super(new URL[] {location(Kernels.class), location(KernelChecks.class)}, Kernels.class.getClassLoader());
        }

        private static URL location(Class<?> type) {
            return type.getProtectionDomain().getCodeSource().getLocation();
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith(Kernels.class.getPackageName())) {
                return super.loadClass(name, resolve);
            }
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
        }
    }
}

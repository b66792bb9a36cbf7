package io.phaseline.testkit;

import io.phaseline.api.solver.Extension;
import io.phaseline.api.stage.Catalog;
import java.util.Comparator;
import java.util.List;

/** A catalog that holds just the extensions that it is given, each at its own rank. */
public final class TestCatalog implements Catalog {
    /** The version that every extension is said to have. */
    public static final String VERSION = "0.0.0";

    private final List<Extension> extensions;

    private TestCatalog(List<Extension> extensions) {
        this.extensions = extensions;
    }

    public static TestCatalog of(Extension... extensions) {
        return new TestCatalog(List.of(extensions));
    }

    @Override
    public <E extends Extension> List<Installed<E>> list(Class<E> type) {
        return extensions.stream()
                .filter(type::isInstance)
                .sorted(Comparator.comparingInt(Extension::rank).reversed())
                .map(extension -> new Installed<>(type.cast(extension), VERSION, extension.rank(), "test"))
                .toList();
    }
}

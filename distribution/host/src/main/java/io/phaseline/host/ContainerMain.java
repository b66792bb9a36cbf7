package io.phaseline.host;

import java.nio.file.Path;
import org.apache.karaf.main.Main;

/** Runs Karaf. The one argument is the instance's {@code run} folder. */
public final class ContainerMain {
    private ContainerMain() {}

    public static void main(String[] arguments) throws Exception {
        Lifeline.attach(Path.of(arguments[0]), "container");
        Main.main(new String[0]);
    }
}

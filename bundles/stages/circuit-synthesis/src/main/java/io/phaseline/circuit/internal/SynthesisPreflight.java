package io.phaseline.circuit.internal;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import io.phaseline.api.Convention;
import io.phaseline.api.stage.CircuitPreflight;
import io.phaseline.api.stage.Plan;
import org.osgi.service.component.annotations.Component;

/** Lays the circuit out without its angles, which raises the refusals that the last stage would. */
@Component(service = CircuitPreflight.class)
@ServiceProvider(value = CircuitPreflight.class, resolution = Resolution.OPTIONAL)
public final class SynthesisPreflight implements CircuitPreflight {
    @Override
    public String name() {
        return "circuit-synthesis";
    }

    @Override
    public int rank() {
        return -1;
    }

    @Override
    public void check(Plan.CircuitPlan circuit, Convention convention, int degree, int lowestPower) {
        Synthesis.of(circuit, new Protocol(degree, lowestPower, convention.isInterval(), null));
    }
}

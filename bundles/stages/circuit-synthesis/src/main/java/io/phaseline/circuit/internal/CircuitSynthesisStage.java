package io.phaseline.circuit.internal;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import io.phaseline.api.Circuit;
import io.phaseline.api.CircuitFormat;
import io.phaseline.api.Result;
import io.phaseline.api.Step;
import io.phaseline.api.stage.Stage;
import io.phaseline.api.stage.StageRun;
import io.phaseline.api.stage.Work;
import java.util.HashMap;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Builds the circuit from the sequence that the checked phases were written from. */
@Component(service = Stage.class)
@ServiceProvider(value = Stage.class, resolution = Resolution.OPTIONAL)
public final class CircuitSynthesisStage implements Stage {
    @Override
    public Step step() {
        return Step.CIRCUIT;
    }

    @Override
    public Work process(Work input, StageRun run) {
        Work.Converted work = (Work.Converted) input;
        Result.Success result = work.result();
        Protocol protocol = new Protocol(
                work.sequence().size() - 1,
                result.lowestPower(),
                result.phases().convention().isInterval(),
                work.sequence());
        Program program = Synthesis.of(work.circuit(), protocol);
        if (Synthesis.isWalk(work.circuit().operator(), protocol)) {
            WalkCircuit.requireEven(work.sequence(), result.error().total());
        }
        CircuitFormat format = work.circuit().options().format();
        Map<String, Long> gates = new HashMap<>();
        for (Map.Entry<Gate.Kind, Long> count : program.counts().entrySet()) {
            gates.put(QasmWriter.name(count.getKey(), format), count.getValue());
        }
        String text = work.circuit().options().countsOnly() ? null : QasmWriter.write(program, format);
        return new Work.Finished(result.withCircuit(
                new Circuit(format, program.qubits(), program.systemQubits(), gates, Depth.of(program), text)));
    }
}

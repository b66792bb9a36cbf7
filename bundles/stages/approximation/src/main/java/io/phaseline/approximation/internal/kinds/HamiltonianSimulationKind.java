package io.phaseline.approximation.internal.kinds;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import io.phaseline.api.Names;
import io.phaseline.api.Operator;
import io.phaseline.api.Target;
import io.phaseline.api.Value;
import io.phaseline.api.kind.Arguments;
import io.phaseline.api.kind.Field;
import io.phaseline.api.kind.TargetFunction;
import io.phaseline.api.kind.TargetKind;
import io.phaseline.approximation.internal.fit.Specification;
import io.phaseline.approximation.internal.functions.Oscillation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.osgi.service.component.annotations.Component;

/** Time evolution, as a function of x = cos θ, and with a Pauli sum also as a circuit. */
@Component(service = TargetKind.class)
@ServiceProvider(value = TargetKind.class, resolution = Resolution.OPTIONAL)
public final class HamiltonianSimulationKind extends BuiltInKind {
    private static final List<String> TERM_FIELDS = List.of("pauli", "coefficient");

    public HamiltonianSimulationKind() {
        super(
                "hamiltonian-simulation",
                "exp(-i time x) with x = cos(theta), or the evolution exp(-i H time) under a Pauli sum H",
                real("time", "any real number"),
                Field.of(
                                "hamiltonian",
                                Field.Type.STRUCTURE,
                                "terms such as [{\"pauli\": \"XZI\", \"coefficient\": 0.5}], qubit 0 on the right")
                        .optional());
    }

    @Override
    public Target example() {
        return Target.of(name()).with("time", 10);
    }

    @Override
    public TargetFunction function(Arguments arguments) {
        double time = arguments.real("time");
        if (!arguments.has("hamiltonian")) {
            return Specification.of(new Oscillation(time, 1, 0, -1, 0)).withoutParity();
        }
        List<Operator.PauliTerm> terms = terms(arguments);
        BigDecimal norm = BigDecimal.ZERO;
        for (Operator.PauliTerm term : terms) {
            norm = norm.add(new BigDecimal(Math.abs(term.coefficient())));
        }
        BigDecimal exact = norm.multiply(new BigDecimal(time));
        double scaled = exact.doubleValue();
        if (norm.signum() == 0 || !Double.isFinite(scaled) || !Double.isFinite(norm.doubleValue())) {
            throw arguments.invalid("hamiltonian", "its coefficients must not all be zero, nor overflow with the time");
        }
        double rounding = exact.subtract(new BigDecimal(scaled)).abs().doubleValue();
        return Specification.of(new Oscillation(scaled, 1, 0, -1, rounding))
                .withoutParity()
                .withOperator(new Operator.PauliSum(terms))
                .withDetail("alpha", norm.doubleValue());
    }

    private static List<Operator.PauliTerm> terms(Arguments arguments) {
        if (!(arguments.value("hamiltonian") instanceof Value.Items items)
                || items.values().isEmpty()) {
            throw arguments.invalid(
                    "hamiltonian",
                    "must be a list of at least one term, such as {\"pauli\": \"XZ\", \"coefficient\": 0.5}");
        }
        List<Operator.PauliTerm> terms = new ArrayList<>();
        for (Value item : items.values()) {
            String path = "hamiltonian[" + terms.size() + "]";
            Operator.PauliTerm term = term(arguments, path, item);
            int qubits = (terms.isEmpty() ? term : terms.get(0)).pauli().length();
            if (term.pauli().length() != qubits) {
                throw arguments.invalid(
                        path + ".pauli",
                        "has length " + term.pauli().length() + ", but the first term has length " + qubits
                                + "; pad the shorter with I");
            }
            terms.add(term);
        }
        return terms;
    }

    private static Operator.PauliTerm term(Arguments arguments, String path, Value item) {
        if (!(item instanceof Value.Fields fields)) {
            throw arguments.invalid(path, "must have the fields pauli and coefficient");
        }
        for (String name : fields.values().keySet()) {
            if (!TERM_FIELDS.contains(name)) {
                throw arguments.invalid(path, Names.unknown("field", name, TERM_FIELDS));
            }
        }
        if (!(fields.values().get("pauli") instanceof Value.Text pauli)
                || !pauli.value().matches("[IXYZixyz]+")) {
            throw arguments.invalid(path + ".pauli", "must be a string of the letters I, X, Y and Z");
        }
        if (!(fields.values().get("coefficient") instanceof Value.Real weight) || !Double.isFinite(weight.value())) {
            throw arguments.invalid(path + ".coefficient", "must be a finite real number");
        }
        return new Operator.PauliTerm(pauli.value().toUpperCase(Locale.ROOT), weight.value());
    }
}

package io.phaseline.codec;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Convention;
import io.phaseline.api.Phases;
import io.phaseline.api.Value;
import java.io.IOException;

/** Phases as JSON: the object that a result has under {@code phases}. */
public final class PhasesCodec {
    private PhasesCodec() {}

    /** Reads phases that name their convention. */
    public static Phases read(byte[] json) {
        return fromTree(Json.read(json));
    }

    /** Takes phases that name their convention from a document that has been read already. */
    public static Phases fromTree(Value document) {
        Members phases = Members.of("phases", document);
        return fromTree(phases, Convention.named(phases.text("convention")));
    }

    /** Takes the fields of a given convention, whichever the object names. */
    public static Phases fromTree(Members phases, Convention convention) {
        if (convention == Convention.NLFT) {
            return new Phases.Sequence(filled(phases, "sequence"));
        }
        ComplexVector phi = angles(phases, "phi");
        return switch (convention) {
            case GQSP, GQSP_SU2 ->
                new Phases.Generalized(convention, beside(phi, phases, "theta"), phi, phases.number("lambda"));
            case GQSP_PSI_PHI -> new Phases.PsiPhi(beside(phi, phases, "psi"), phi);
            default -> new Phases.Angles(convention, phi);
        };
    }

    /** Returns phases as one line of JSON. */
    public static byte[] write(Phases phases) {
        return Json.bytes(BlobSink.NONE, out -> {
            out.begin();
            writeFields(phases, out);
            out.end();
        });
    }

    static void writeFields(Phases phases, JsonOutput out) throws IOException {
        out.name("convention", phases.convention().id());
        if (phases instanceof Phases.Generalized generalized) {
            out.numbers("theta", generalized.theta());
            out.numbers("phi", generalized.phi());
            out.number("lambda", generalized.lambda());
        } else if (phases instanceof Phases.PsiPhi psiPhi) {
            out.numbers("psi", psiPhi.psi());
            out.numbers("phi", psiPhi.phi());
        } else if (phases instanceof Phases.Sequence sequence) {
            out.numbers("sequence", sequence.sequence());
        } else {
            out.numbers("phi", ((Phases.Angles) phases).phi());
        }
    }

    private static ComplexVector filled(Members phases, String name) {
        ComplexVector values = phases.numbers(name);
        if (values.size() == 0) {
            throw phases.invalid(name, "must not be empty");
        }
        return values;
    }

    private static ComplexVector angles(Members phases, String name) {
        ComplexVector angles = filled(phases, name);
        if (!angles.isReal()) {
            throw phases.invalid(name, "angles must be real");
        }
        return angles;
    }

    private static ComplexVector beside(ComplexVector phi, Members phases, String name) {
        ComplexVector angles = angles(phases, name);
        if (angles.size() != phi.size()) {
            throw phases.invalid(name, "has " + angles.size() + " entries, but phi has " + phi.size());
        }
        return angles;
    }
}

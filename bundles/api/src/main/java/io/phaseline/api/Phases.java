package io.phaseline.api;

/** The phases of one protocol. Each list has {@code degree() + 1} entries, and lists of angles are real. */
public sealed interface Phases {
    Convention convention();

    /** Returns the number of signal-operator calls. */
    int degree();

    /** Phases in {@code gqsp} or {@code gqsp-su2}. */
    record Generalized(Convention convention, ComplexVector theta, ComplexVector phi, double lambda) implements Phases {
        @Override
        public int degree() {
            return phi.size() - 1;
        }
    }

    /** Phases in {@code gqsp-psi-phi}. */
    record PsiPhi(ComplexVector psi, ComplexVector phi) implements Phases {
        @Override
        public Convention convention() {
            return Convention.GQSP_PSI_PHI;
        }

        @Override
        public int degree() {
            return phi.size() - 1;
        }
    }

    /** The sequence F of {@code nlft}. */
    record Sequence(ComplexVector sequence) implements Phases {
        @Override
        public Convention convention() {
            return Convention.NLFT;
        }

        @Override
        public int degree() {
            return sequence.size() - 1;
        }
    }

    /** Phases in any convention that has the one list {@code phi}. */
    record Angles(Convention convention, ComplexVector phi) implements Phases {
        @Override
        public int degree() {
            return phi.size() - 1;
        }
    }
}

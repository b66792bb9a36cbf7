package io.phaseline.circuit.internal;

import java.util.Locale;

/**
 * One statement of the emitted circuit. Controls come first among the operands, and unused operands are 0.
 *
 * @param angle 0 for a gate without one, and NaN for a slot, which takes a new angle each time that it is written
 */
record Gate(Kind kind, int first, int second, int third, double angle) {
    /** The portable gates, and the opaque gates of a template. */
    enum Kind {
        H(1),
        X(1),
        RX(1),
        RY(1),
        RZ(1),
        P(1),
        CX(2),
        CZ(2),
        CCX(3),
        SIGNAL(1),
        SIGNAL_DG(1),
        C_SIGNAL(2),
        C_SIGNAL_DG(2),
        BLOCK(2),
        BLOCK_DG(2);

        final int arity;
        private final String id = name().toLowerCase(Locale.ROOT);

        Kind(int arity) {
            this.arity = arity;
        }

        boolean hasAngle() {
            return this == RX || this == RY || this == RZ || this == P;
        }

        Kind inverse() {
            return switch (this) {
                case SIGNAL -> SIGNAL_DG;
                case SIGNAL_DG -> SIGNAL;
                case C_SIGNAL -> C_SIGNAL_DG;
                case C_SIGNAL_DG -> C_SIGNAL;
                case BLOCK -> BLOCK_DG;
                case BLOCK_DG -> BLOCK;
                default -> this;
            };
        }

        String id() {
            return id;
        }
    }

    int operand(int index) {
        return index == 0 ? first : index == 1 ? second : third;
    }

    boolean isSlot() {
        return Double.isNaN(angle);
    }

    Gate inverse() {
        return kind.hasAngle() || kind.inverse() != kind
                ? new Gate(kind.inverse(), first, second, third, 0.0 - angle)
                : this;
    }
}

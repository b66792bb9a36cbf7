package io.phaseline.kafka;

import org.jspecify.annotations.Nullable;

/** Kafka did not answer, or refused. The message is for the user and holds no secret. */
public final class BrokerException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BrokerException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}

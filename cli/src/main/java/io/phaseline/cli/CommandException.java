package io.phaseline.cli;

/** Ends a command with a message that names the cause and what to change. */
public final class CommandException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    private CommandException(int status, String message) {
        super(message);
        this.status = status;
    }

    /** The command line must change. */
    public static CommandException refused(String message) {
        return new CommandException(ExitStatus.REFUSED, message);
    }

    /** The command line is in order, and the work could not be done. */
    public static CommandException failed(String message) {
        return new CommandException(ExitStatus.FAILED, message);
    }

    public int status() {
        return status;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}

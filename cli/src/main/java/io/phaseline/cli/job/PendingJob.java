package io.phaseline.cli.job;

import io.phaseline.api.stage.Work;

/** A job that has been found but not yet read, so that many can be read side by side and few are in memory. */
public interface PendingJob {
    /** Returns the length of its text in bytes, or 0 where that is not known. */
    long bytes();

    /** Reads it, once and on any thread: {@link Work.Submitted}, or {@link Work.Finished} with its refusal. */
    Work load();
}

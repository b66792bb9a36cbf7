package io.phaseline.codec;

import io.phaseline.api.JobException;
import io.phaseline.api.ProblemCode;

/** Fetches what a {@link BlobSink} stored. */
public interface BlobSource {
    /** For documents that must be complete in themselves. */
    BlobSource NONE = reference -> {
        throw new JobException(
                ProblemCode.BLOB_UNREADABLE, reference.path() + ": points to a blob, which cannot be fetched here");
    };

    /**
     * Returns the bytes. A {@link JobException} fails the job; any other exception reaches the reader's caller as it is.
     */
    byte[] fetch(Members reference);
}

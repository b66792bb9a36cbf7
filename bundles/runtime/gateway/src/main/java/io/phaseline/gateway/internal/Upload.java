package io.phaseline.gateway.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Semaphore;

/** One request body, whose bytes count against those of all uploads until it is closed. */
final class Upload implements AutoCloseable {
    private static final int CHUNK_BYTES = 64 << 10;

    private final Semaphore memory;
    private final int limit;
    private int held;

    /** Takes one permit of {@code memory} for each byte. */
    Upload(Semaphore memory, int limit) {
        this.memory = memory;
        this.limit = limit;
    }

    /** Refuses a body by its declared length, before the client is asked to send it. */
    void expect(long length) {
        if (length > limit) {
            throw new Problem(
                    413,
                    "limit-exceeded",
                    "the body is past the limit of " + limit + " bytes, which is max.body.mebibytes in"
                            + " io.phaseline.gateway.cfg and at most an eighth of the heap");
        }
    }

    byte[] read(InputStream in) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (byte[] chunk = in.readNBytes(CHUNK_BYTES); chunk.length > 0; chunk = in.readNBytes(CHUNK_BYTES)) {
            expect((long) held + chunk.length);
            if (!memory.tryAcquire(chunk.length)) {
                throw Problem.unavailable("other large jobs are being uploaded; try again in a moment");
            }
            held += chunk.length;
            body.write(chunk);
        }
        return body.toByteArray();
    }

    @Override
    public void close() {
        memory.release(held);
        held = 0;
    }
}

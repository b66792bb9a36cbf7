package io.phaseline.kafka.internal.host;

import io.phaseline.api.Step;
import io.phaseline.kafka.internal.wire.BlobReference;
import io.phaseline.kafka.internal.wire.Body;
import io.phaseline.kafka.internal.wire.Incoming;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;

/** Decides, for all stages of a process and in order of arrival, which jobs may run at the same time. */
final class Admission {
    /** Below this a job is small: it needs no admission, and is over in milliseconds with the default solvers. */
    static final long LARGE_BYTES = 8 << 20;

    /** The oversampled grids of completion and of the check, with the event's arrays beside them. */
    private static final int BYTES_PER_DEGREE = 400;

    /** Near norm 1, completion keeps three arrays on a grid that is 16 to 64 times as fine as the degree. */
    private static final int NEAR_ONE_BYTES_PER_DEGREE = 1500;

    private static final double NEAR_ONE = 0.99;

    /** The text of a circuit on a few tens of qubits, as a string and as bytes. */
    private static final int CIRCUIT_BYTES_PER_DEGREE = 4000;

    /** The bytes themselves, the arrays read from them, and the oversampled search for the norm. */
    private static final int BYTES_PER_JOB_BYTE = 8;

    private static final int EVERYONE = 1 << 20;

    private final int budgetMebibytes;
    private final Semaphore memory;
    private final Semaphore floor = new Semaphore(EVERYONE, true);

    Admission(long budgetBytes) {
        budgetMebibytes = (int) Math.max(1, budgetBytes >> 20);
        memory = new Semaphore(budgetMebibytes, true);
    }

    /** Estimates the heap that a stage needs for an event. */
    static long estimate(Step step, Incoming event) {
        Body body = event.body();
        BlobReference whole = body.whole();
        long length =
                whole == null ? body.json().length + body.blobBytes() : Math.min(whole.length(), Integer.MAX_VALUE);
        long perDegree = switch (step) {
            case CIRCUIT -> CIRCUIT_BYTES_PER_DEGREE;
            case COMPLETION -> event.envelope().norm() > NEAR_ONE ? NEAR_ONE_BYTES_PER_DEGREE : BYTES_PER_DEGREE;
            default -> BYTES_PER_DEGREE;
        };
        return Math.max(length * BYTES_PER_JOB_BYTE, event.envelope().degree() * perDegree);
    }

    /**
     * Waits for room. A job that needs more than the whole budget runs as the only large one.
     *
     * @param alone whether no other job at all may run beside it
     */
    Permit admit(long bytes, boolean alone) throws InterruptedException {
        int mebibytes = bytes < LARGE_BYTES ? 0 : (int) Math.min(bytes >> 20, budgetMebibytes);
        int places = alone ? EVERYONE : 1;
        if (mebibytes > 0) {
            memory.acquire(mebibytes);
        }
        try {
            floor.acquire(places);
        } catch (InterruptedException e) {
            memory.release(mebibytes);
            throw e;
        }
        return new Permit(mebibytes, places);
    }

    /** A job's room. It is returned once, however often it is closed. */
    final class Permit implements AutoCloseable {
        private final int mebibytes;
        private final int places;
        private final AtomicBoolean held = new AtomicBoolean(true);

        private Permit(int mebibytes, int places) {
            this.mebibytes = mebibytes;
            this.places = places;
        }

        /** Tells whether no other large job can be running. */
        boolean hasWholeBudget() {
            return mebibytes == budgetMebibytes;
        }

        @Override
        public void close() {
            if (held.getAndSet(false)) {
                floor.release(places);
                memory.release(mebibytes);
            }
        }
    }
}

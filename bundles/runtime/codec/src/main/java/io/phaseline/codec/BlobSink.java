package io.phaseline.codec;

import io.phaseline.api.Value;

/**
 * Takes the large arrays and texts out of a document. In place of each, the document has {@code {"$blob": reference,
 * "encoding": name}}, where the encoding is {@code float64} or {@code complex128} (little-endian, as in NumPy),
 * {@code utf8} or {@code json}.
 */
public interface BlobSink {
    /** The most that an event's body holds. */
    int INLINE_BYTES = 256 << 10;

    /** Keeps everything in the document. */
    BlobSink NONE = new BlobSink() {
        @Override
        public Value.Fields store(byte[] content) {
            throw new IllegalStateException("no document is too large for this sink");
        }

        @Override
        public long inlineBytes() {
            return Long.MAX_VALUE;
        }
    };

    /** Stores the bytes, and returns the reference by which a {@link BlobSource} finds them. */
    Value.Fields store(byte[] content);

    /** Returns how many bytes of arrays and texts one document may hold in all. */
    default long inlineBytes() {
        return INLINE_BYTES;
    }
}

package io.phaseline.codec;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.Value;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;

/** The binary encodings of blobs. */
final class Blobs {
    static final String REFERENCE = "$blob";
    static final String ENCODING = "encoding";
    static final String REAL = "float64";
    static final String COMPLEX = "complex128";
    static final String TEXT = "utf8";
    static final String JSON = "json";

    private Blobs() {}

    static byte[] encode(ComplexVector values, boolean pairs) {
        byte[] bytes = new byte[Math.multiplyExact(values.size(), pairs ? 2 * Double.BYTES : Double.BYTES)];
        DoubleBuffer doubles = doubles(bytes);
        for (int k = 0; k < values.size(); k++) {
            doubles.put(values.re(k));
            if (pairs) {
                doubles.put(values.im(k));
            }
        }
        return bytes;
    }

    static Value resolve(Members pointer, BlobSource source) {
        String encoding = pointer.text(ENCODING);
        byte[] bytes = source.fetch(pointer.object(REFERENCE));
        return switch (encoding) {
            case REAL -> numbers(pointer, bytes, false);
            case COMPLEX -> numbers(pointer, bytes, true);
            case TEXT -> new Value.Text(new String(bytes, StandardCharsets.UTF_8));
            case JSON -> Json.read(bytes);
            default -> throw unreadable(pointer, "has an encoding that this release does not know");
        };
    }

    private static Value numbers(Members pointer, byte[] bytes, boolean pairs) {
        int width = pairs ? 2 * Double.BYTES : Double.BYTES;
        if (bytes.length % width != 0) {
            throw unreadable(pointer, "has " + bytes.length + " bytes, which is no multiple of " + width);
        }
        DoubleBuffer doubles = doubles(bytes);
        double[] re = new double[bytes.length / width];
        double[] im = pairs ? new double[re.length] : null;
        for (int k = 0; k < re.length; k++) {
            re[k] = doubles.get();
            if (im != null) {
                im[k] = doubles.get();
            }
        }
        ComplexVector values = ComplexVector.wrap(re, im);
        if (!values.isFinite()) {
            throw JobException.invalid(pointer.path(), "must hold finite numbers, but has NaN or infinity");
        }
        return new Value.Numbers(values, pairs);
    }

    private static DoubleBuffer doubles(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    }

    private static JobException unreadable(Members pointer, String cause) {
        return new JobException(ProblemCode.BLOB_UNREADABLE, pointer.path() + ": the blob " + cause);
    }
}

package io.phaseline.kafka.internal.wire;

import io.phaseline.api.JobException;
import io.phaseline.api.ProblemCode;
import io.phaseline.api.Value;
import io.phaseline.codec.Members;
import java.util.LinkedHashMap;
import java.util.Map;

/** Where a blob is: the values of the records with this key, from the first offset to the last, one after another. */
public record BlobReference(
        String topic, int partition, String key, long firstOffset, long lastOffset, long length, String sha256) {

    public static BlobReference read(Members reference) {
        try {
            return new BlobReference(
                    reference.text("topic"),
                    reference.integer("partition"),
                    reference.text("key"),
                    reference.wholeNumber("firstOffset"),
                    reference.wholeNumber("lastOffset"),
                    reference.wholeNumber("length"),
                    reference.text("sha256"));
        } catch (JobException e) {
            throw new JobException(ProblemCode.BLOB_UNREADABLE, e.getMessage(), e);
        }
    }

    public Value.Fields toValue() {
        Map<String, Value> fields = new LinkedHashMap<>();
        fields.put("topic", new Value.Text(topic));
        fields.put("partition", new Value.Real(partition));
        fields.put("key", new Value.Text(key));
        fields.put("firstOffset", new Value.Real((double) firstOffset));
        fields.put("lastOffset", new Value.Real((double) lastOffset));
        fields.put("length", new Value.Real((double) length));
        fields.put("sha256", new Value.Text(sha256));
        return new Value.Fields(fields);
    }
}

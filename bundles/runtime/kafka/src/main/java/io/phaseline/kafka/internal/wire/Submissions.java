package io.phaseline.kafka.internal.wire;

import io.phaseline.api.Job;
import io.phaseline.kafka.Submission;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a submission back from the texts that events carry. */
final class Submissions {
    private static final Pattern KEY = Pattern.compile("(\\d{1,18})-(\\d{1,9})-(\\d{1,18})");

    private Submissions() {}

    static Submission parse(String id, String key, String digest) {
        Matcher parts = KEY.matcher(key);
        if (!Job.isValidId(id) || !parts.matches()) {
            throw new UnreadableException("its job id or submission is not valid");
        }
        return new Submission(
                id,
                Instant.ofEpochMilli(Long.parseLong(parts.group(1))),
                Integer.parseInt(parts.group(2)),
                Long.parseLong(parts.group(3)),
                digest);
    }
}

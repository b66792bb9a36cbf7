package io.phaseline.kafka.internal.wire;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * A stage's place in one partition. Jobs finish out of order, so one offset cannot say it: the committed offset is that
 * of the oldest unfinished record, and the commit's metadata lists the others. It reads {@code 1 OWNER NEXT
 * GAP:DEATHS[*] ...}, with each offset given as its gap from the one before, and a star for a started attempt.
 *
 * @param owner the process that wrote it
 * @param next the first offset that has not been taken in
 * @param open the unfinished records before {@code next}
 */
public record Progress(String owner, long next, NavigableMap<Long, Attempt> open) {
    /** The most open records whose list is sure to fit in a broker's default 4,096 characters of metadata. */
    public static final int MOST_OPEN = 300;

    private static final String VERSION = "1";

    /**
     * An unfinished record's history in this stage.
     *
     * @param deaths how many processes have died with it
     * @param started whether the owner may be running it
     */
    public record Attempt(int deaths, boolean started) {}

    /** Reads a commit. One that an operator's tool wrote means that everything from its offset on is to do. */
    public static Progress of(@Nullable OffsetAndMetadata commit) {
        if (commit == null) {
            return new Progress("", 0, Collections.emptyNavigableMap());
        }
        String[] words = commit.metadata().split(" ", -1);
        if (words.length < 3 || !words[0].equals(VERSION)) {
            return new Progress("", commit.offset(), Collections.emptyNavigableMap());
        }
        NavigableMap<Long, Attempt> open = new TreeMap<>();
        long offset = commit.offset();
        for (int k = 3; k < words.length; k++) {
            int colon = words[k].indexOf(':');
            offset += Long.parseLong(words[k].substring(0, colon));
            open.put(offset, new Attempt(words[k].charAt(colon + 1) - '0', words[k].endsWith("*")));
        }
        return new Progress(words[1], Long.parseLong(words[2]), open);
    }

    public OffsetAndMetadata toCommit() {
        StringBuilder text = new StringBuilder(VERSION + " " + owner + " " + next);
        long previous = oldest();
        for (Map.Entry<Long, Attempt> entry : open.entrySet()) {
            text.append(' ').append(entry.getKey() - previous);
            text.append(':').append(entry.getValue().deaths());
            text.append(entry.getValue().started() ? "*" : "");
            previous = entry.getKey();
        }
        return new OffsetAndMetadata(oldest(), text.toString());
    }

    /** Returns the offset before which everything is finished. */
    public long oldest() {
        return open.isEmpty() ? next : open.firstKey();
    }
}

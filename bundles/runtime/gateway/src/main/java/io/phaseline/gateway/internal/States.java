package io.phaseline.gateway.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import io.phaseline.kafka.JobStatus;
import java.io.IOException;
import java.io.UncheckedIOException;

/** How far a job has come, as JSON. */
final class States {
    private States() {}

    static void writeFields(JobStatus status, JsonGenerator json) throws IOException {
        json.writeStringField("id", status.submission().id());
        json.writeStringField("status", status.state());
        json.writeStringField("stage", status.stage().id());
        json.writeStringField("submitted", status.submission().time().toString());
        json.writeStringField("updated", status.updated().toString());
        JobStatus.Outcome outcome = status.outcome();
        if (outcome != null && outcome.problem() != null) {
            json.writeStringField("code", outcome.problem().id());
        }
    }

    /** Returns the state as one line, with its line end. */
    static String line(JobStatus status) {
        try {
            return new String(Exchange.object(json -> writeFields(status, json)), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

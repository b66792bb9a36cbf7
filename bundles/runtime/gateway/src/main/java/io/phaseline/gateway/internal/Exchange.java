package io.phaseline.gateway.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import io.phaseline.api.JobException;
import io.phaseline.api.Names;
import io.phaseline.codec.Json;
import io.phaseline.codec.Members;
import io.phaseline.kafka.BrokerException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One request and its response. */
record Exchange(HttpServletRequest request, HttpServletResponse response) {
    static final String JSON = "application/json";

    private static final Logger LOG = LoggerFactory.getLogger(Exchange.class);

    interface Action {
        void run() throws IOException;
    }

    /** Writes the fields of a JSON object. */
    interface Fields {
        void writeTo(JsonGenerator json) throws IOException;
    }

    static byte[] object(Fields fields) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = Json.generator(bytes)) {
            json.writeStartObject();
            fields.writeTo(json);
            json.writeEndObject();
            json.writeRaw('\n');
        }
        return bytes.toByteArray();
    }

    String method() {
        return request.getMethod();
    }

    String path() {
        return request.getRequestURI();
    }

    /** Returns the id in a path under {@link Router#JOB}. */
    String jobId() {
        return path().substring(Router.JOBS.length() + 1).split("/", -1)[0];
    }

    /** Refuses other parameters, since a misspelt {@code wait} would look like a job that never ends. */
    void allowOnly(List<String> known) {
        for (String name : query().keySet()) {
            if (!known.contains(name) && path().startsWith(Router.JOBS)) {
                throw Problem.badRequest(Names.unknown("parameter", name, known));
            }
        }
    }

    Optional<String> parameter(String name) {
        return Optional.ofNullable(query().get(name));
    }

    /** Returns a parameter that must be a number from {@code least} to {@code most}. */
    Optional<Double> number(String name, double least, double most) {
        return parameter(name).map(text -> {
            try {
                double value = new BigDecimal(text).doubleValue();
                if (value >= least && value <= most) {
                    return value;
                }
            } catch (NumberFormatException e) {
                // Refused below, like a number out of range.
            }
            throw Problem.badRequest(name + ": must be a number from " + (long) least + " to " + (long) most
                    + ", not \"" + Members.shortened(text) + "\"");
        });
    }

    void header(String name, String value) {
        response.setHeader(name, value);
    }

    /** Starts a response whose length is not known. */
    OutputStream stream(int status, String type) throws IOException {
        response.setStatus(status);
        response.setContentType(type);
        return response.getOutputStream();
    }

    void send(int status, String type, byte[] body) throws IOException {
        response.setContentLength(body.length);
        stream(status, type).write(body);
    }

    void send(int status, Fields fields) throws IOException {
        send(status, JSON, object(fields));
    }

    /** Runs the work on this request, and answers whatever goes wrong in it with a problem. */
    void attempt(Action action) {
        try {
            try {
                action.run();
            } catch (Problem problem) {
                send(problem);
            } catch (JobException refusal) {
                send(Problem.of(refusal));
            } catch (BrokerException away) {
                send(Problem.unavailable(away.getMessage()));
            } catch (OutOfMemoryError full) {
                send(Problem.unavailable("the heap is too full for this request; try again, or raise -Xmx"));
            } catch (RuntimeException fault) {
                LOG.error("A request failed", fault);
                send(new Problem(500, "internal", "a fault in the gateway; its log has the details"));
            }
        } catch (IOException gone) {
            LOG.debug("A client went away", gone);
        }
    }

    private void send(Problem problem) throws IOException {
        if (response.isCommitted()) {
            return;
        }
        response.resetBuffer();
        if (problem.isPassing()) {
            header("Retry-After", "1");
        } else if (problem.status() == HttpServletResponse.SC_UNAUTHORIZED) {
            header("WWW-Authenticate", "Bearer");
        }
        send(problem.status(), "application/problem+json", object(json -> {
            json.writeStringField("type", "about:blank");
            json.writeStringField("title", problem.title());
            json.writeNumberField("status", problem.status());
            json.writeStringField("code", problem.code());
            json.writeStringField("detail", problem.getMessage());
        }));
        response.flushBuffer();
        UnreadBody.discard(request);
    }

    /** The servlet's own parameters would take a body that curl has labelled as a form. */
    private Map<String, String> query() {
        Map<String, String> parameters = new HashMap<>();
        String query = request.getQueryString();
        for (String pair : query == null ? new String[0] : query.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            try {
                if (!pair.isEmpty()) {
                    parameters.put(
                            URLDecoder.decode(parts[0], UTF_8),
                            parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8));
                }
            } catch (IllegalArgumentException e) {
                throw Problem.badRequest("the query has a % that two hexadecimal digits do not follow");
            }
        }
        return parameters;
    }
}

package io.phaseline.gateway.internal;

import io.phaseline.api.JobException;
import io.phaseline.api.ProblemCode;
import java.util.Map;

/** Ends a request with an error, which is sent as {@code application/problem+json} (RFC 9457). */
final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private static final Map<Integer, String> TITLES = Map.of(
            400, "Bad Request",
            401, "Unauthorized",
            403, "Forbidden",
            404, "Not Found",
            405, "Method Not Allowed",
            409, "Conflict",
            413, "Content Too Large",
            422, "Unprocessable Content",
            429, "Too Many Requests",
            503, "Service Unavailable");

    private final int status;
    private final String code;

    /** The detail is for the user: it names the cause and what to change. */
    Problem(int status, String code, String detail) {
        super(detail, null, false, false);
        this.status = status;
        this.code = code;
    }

    /** Words the refusal of a job under the code that its result would have had. */
    static Problem of(JobException refusal) {
        ProblemCode code = refusal.code();
        return new Problem(code == ProblemCode.MALFORMED ? 400 : 422, code.id(), refusal.getMessage());
    }

    static Problem badRequest(String detail) {
        return new Problem(400, "bad-request", detail);
    }

    static Problem notFound(String detail) {
        return new Problem(404, "not-found", detail);
    }

    static Problem unavailable(String detail) {
        return new Problem(503, "unavailable", detail);
    }

    int status() {
        return status;
    }

    String code() {
        return code;
    }

    String title() {
        return TITLES.getOrDefault(status, "Internal Server Error");
    }

    /** Tells whether the same request may succeed later. */
    boolean isPassing() {
        return status == 429 || status == 503;
    }
}

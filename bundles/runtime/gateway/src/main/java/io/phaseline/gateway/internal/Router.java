package io.phaseline.gateway.internal;

import io.phaseline.codec.Members;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The table of routes. A path is literal, except that {@link #JOB} stands for any job. */
final class Router {
    static final String JOBS = "/v1/jobs";
    static final String JOB = JOBS + "/{id}";

    interface Handler {
        void handle(Exchange exchange) throws IOException;
    }

    /**
     * One method on one path.
     *
     * @param open whether it needs no token, because it tells nothing about jobs
     * @param parameters the query parameters that it takes
     */
    record Route(boolean open, List<String> parameters, Handler handler) {}

    private final Map<String, Map<String, Route>> paths = new HashMap<>();

    void add(String method, String path, Handler handler, String... parameters) {
        put(method, path, new Route(false, List.of(parameters), handler));
    }

    void addOpen(String path, Handler handler) {
        put("GET", path, new Route(true, List.of(), handler));
    }

    Route find(Exchange exchange) {
        String path = exchange.path();
        Map<String, Route> methods = paths.get(path.replaceFirst("^" + JOBS + "/[^/]+", JOB));
        if (methods == null) {
            throw Problem.notFound(
                    "there is no route " + Members.shortened(path) + "; /v1/schemas/openapi.yaml lists them");
        }
        Route route = methods.get(exchange.method().equals("HEAD") ? "GET" : exchange.method());
        if (route == null) {
            String allowed = String.join(", ", methods.keySet());
            exchange.header("Allow", allowed);
            throw new Problem(405, "method-not-allowed", "this route takes " + allowed);
        }
        return route;
    }

    private void put(String method, String path, Route route) {
        paths.computeIfAbsent(path, unused -> new TreeMap<>()).put(method, route);
    }
}

package io.phaseline.gateway.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.osgi.framework.Bundle;

/** The files in this bundle: the page, the schemas and the examples. Each is a route, so no request names a file. */
record Assets(Bundle bundle) {
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml",
            "json", "application/schema+json",
            "yaml", "application/yaml");

    void addTo(Router router) {
        files("page").forEach((name, file) -> add(router, name.equals("index.html") ? "/" : "/page/" + name, file));
        files("schemas").forEach((name, file) -> add(router, "/v1/schemas/" + name, file));
        router.add("GET", "/v1/examples", exchange -> exchange.send(200, this::writeExamples));
    }

    private static void add(Router router, String path, URL file) {
        String extension = file.getPath().substring(file.getPath().lastIndexOf('.') + 1);
        String type = TYPES.getOrDefault(extension, "application/octet-stream");
        router.addOpen(path, exchange -> exchange.send(200, type, read(file)));
    }

    private void writeExamples(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("examples");
        for (Map.Entry<String, URL> file : files("examples").entrySet()) {
            json.writeStartObject();
            json.writeStringField("name", file.getKey().replace(".json", ""));
            json.writeFieldName("job");
            json.writeRawValue(new String(read(file.getValue()), UTF_8).strip());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private Map<String, URL> files(String folder) {
        Enumeration<URL> entries = bundle.findEntries(folder, "*.*", false);
        Map<String, URL> files = new TreeMap<>();
        for (URL file : entries == null ? List.<URL>of() : Collections.list(entries)) {
            files.put(file.getPath().substring(file.getPath().lastIndexOf('/') + 1), file);
        }
        return files;
    }

    private static byte[] read(URL file) throws IOException {
        try (InputStream in = file.openStream()) {
            return in.readAllBytes();
        }
    }
}

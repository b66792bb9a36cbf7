package org.example;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.kafka.KafkaConstants;
import org.apache.camel.main.Main;

/**
 * Sends each inbox/NAME.json to Phaseline, and writes its result to outbox/NAME.result.json. The name travels with the
 * job as its correlation id, so nothing is held in memory and a reply that comes during a restart still finds its file.
 */
public final class PhaselineRoutes extends RouteBuilder {
    /** Phaseline copies this header from a job to its result. */
    private static final String CORRELATION = "ce_correlationid";

    /** A name that is both a job id and a plain file name. */
    private static final Pattern NAME = Pattern.compile("[\\w-][\\w.-]{0,127}");

    public static void main(String[] args) throws Exception {
        Main main = new Main();
        main.configure().addRoutesBuilder(new PhaselineRoutes());
        main.run(args);
    }

    @Override
    public void configure() {
        String mark = getContext().resolvePropertyPlaceholders("{{application}}/");

        from("file:{{inbox}}?includeExt=json&readLock=changed&readLockCheckInterval=200&readLockMinLength=0"
                        + "&initialDelay=0&move=.sent&moveFailed=.refused")
                .routeId("submit")
                .convertBodyTo(String.class, "UTF-8")
                .process(exchange -> address(exchange.getMessage(), mark))
                .to("kafka:{{prefix}}.jobs")
                .log("Sent ${header." + KafkaConstants.KEY + "}");

        from("kafka:{{prefix}}.results?groupId={{application}}&isolationLevel=read_committed"
                        + "&autoOffsetReset=earliest&breakOnFirstError=true")
                .routeId("collect")
                .filter(exchange -> nameIn(exchange.getMessage(), mark) != null)
                .process(exchange -> exchange.getMessage()
                        .setHeader(Exchange.FILE_NAME, nameIn(exchange.getMessage(), mark) + ".result.json"))
                .to("file:{{outbox}}?charset=UTF-8&tempPrefix=.")
                .log("Wrote ${header.CamelFileNameProduced}");
    }

    /** Throws for a file that would get no reply, which Camel then moves to inbox/.refused. */
    private static void address(Message job, String mark) {
        String file = job.getHeader(Exchange.FILE_NAME_ONLY, String.class);
        String name = file.substring(0, file.lastIndexOf('.'));
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(file + ": the name must be 1 to 128 of A-Z a-z 0-9 . _ -");
        }
        if (!job.getBody(String.class).replace("\uFEFF", "").strip().startsWith("{")) {
            throw new IllegalArgumentException(file + ": a job is a JSON object in UTF-8");
        }
        // The key is the id of a job that has none of its own.
        job.setHeader(KafkaConstants.KEY, name);
        job.setHeader(CORRELATION, (mark + name).getBytes(UTF_8));
    }

    /** Returns the name that a result answers, or null if its job came from elsewhere. */
    private static String nameIn(Message result, String mark) {
        String correlation = result.getHeader(CORRELATION, "", String.class);
        String name = correlation.startsWith(mark) ? correlation.substring(mark.length()) : "";
        return NAME.matcher(name).matches() ? name : null;
    }
}

package io.phaseline.gateway.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The gateway's configuration.
 *
 * @param hosts names, besides those of loopback, that a request over loopback may be addressed to
 * @param token what clients must present, or empty for nothing
 */
record Settings(int maxBodyBytes, int maxPendingJobs, Set<String> hosts, String token) {
    /** The token comes from the environment alone, so that no file and no shell command shows it. */
    static final String TOKEN_VARIABLE = "PHASELINE_HTTP_TOKEN";

    /** A body is held twice while it is read, and once more as numbers; the stages need the rest of the heap. */
    static final int BODY_MEMORY = (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 8);

    static Settings of(GatewayComponent.Configuration configuration) {
        return new Settings(
                (int) Math.min(BODY_MEMORY, (long) Math.max(1, configuration.max_body_mebibytes()) << 20),
                Math.max(1, configuration.max_pending_jobs()),
                Arrays.stream(configuration.hosts().split(",", -1))
                        .map(name -> name.strip().toLowerCase(Locale.ROOT))
                        .filter(name -> !name.isEmpty())
                        .collect(Collectors.toUnmodifiableSet()),
                Objects.requireNonNullElse(System.getenv(TOKEN_VARIABLE), "").strip());
    }

    @Override
    public String toString() {
        return "Settings";
    }
}

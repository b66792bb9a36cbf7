package io.phaseline.kafka.internal.wire;

import static org.assertj.core.api.Assertions.assertThatCode;

import io.phaseline.kafka.KafkaSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ClusterTest {
    @Test
    void aLongRequestTimeoutAloneIsNoContradiction() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            Cluster cluster = new Cluster(KafkaSettings.of(Map.of(
                    "bootstrap.servers", "127.0.0.1:" + silent.getLocalPort(), "client.request.timeout.ms", "90000")));

            assertThatCode(() -> cluster.admin().close(Duration.ZERO)).doesNotThrowAnyException();
        }
    }
}

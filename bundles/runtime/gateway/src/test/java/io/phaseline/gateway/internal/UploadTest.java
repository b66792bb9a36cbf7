package io.phaseline.gateway.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class UploadTest {
    private static final int LIMIT = 200_000;

    private final Semaphore memory = new Semaphore(300_000);

    @Test
    void aBodyMayHaveTheLimitAndNoByteMore() throws IOException {
        try (Upload upload = new Upload(memory, LIMIT)) {
            assertThat(upload.read(bytes(LIMIT))).hasSize(LIMIT);
        }
        assertRefused(LIMIT + 1, 413);
        assertThat(memory.availablePermits()).isEqualTo(300_000);
    }

    @Test
    void uploadsShareTheirMemoryAndARefusedOneGivesItsPartBack() throws IOException {
        try (Upload first = new Upload(memory, LIMIT)) {
            first.read(bytes(LIMIT));
            assertRefused(LIMIT, 503);
            assertThat(memory.availablePermits()).isEqualTo(100_000);
        }
    }

    private void assertRefused(int length, int status) {
        try (Upload upload = new Upload(memory, LIMIT)) {
            assertThatThrownBy(() -> upload.read(bytes(length)))
                    .isInstanceOfSatisfying(
                            Problem.class,
                            problem -> assertThat(problem.status()).isEqualTo(status));
        }
    }

    private static InputStream bytes(int length) {
        return new ByteArrayInputStream(new byte[length]);
    }
}

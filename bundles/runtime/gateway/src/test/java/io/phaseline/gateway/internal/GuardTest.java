package io.phaseline.gateway.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No socket is opened here: the addresses are text. */
class GuardTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            # arrived at,    Host,                   Origin,                 token,  Authorization, status
            127.0.0.1,       127.0.0.1:8181,         ,                       '',     ,              200
            127.0.0.1,       LOCALHOST,              http://localhost,       '',     ,              200
            0:0:0:0:0:0:0:1, [::1]:8181,             http://[::1]:8181,      '',     ,              200
            127.0.0.1,       proxy.invalid,          https://proxy.invalid,  '',     ,              200
            127.0.0.1,       ,                       ,                       '',     ,              403
            127.0.0.1,       site.invalid:8181,      http://site.invalid:8181, '',   ,              403
            127.0.0.1,       localhost.site.invalid, ,                       '',     ,              403
            127.0.0.1,       127.0.0.1.site.invalid, ,                       '',     ,              403
            127.0.0.1,       localhost:8181,         http://localhost:3000,  '',     ,              403
            127.0.0.1,       localhost,              null,                   '',     ,              403
            192.0.2.1,       localhost,              ,                       '',     ,              403
            192.0.2.1,       localhost,              ,                       '',     'Bearer ',     403
            192.0.2.1,       server.invalid,         ,                       secret, bearer secret, 200
            192.0.2.1,       server.invalid,         http://site.invalid,    secret, Bearer secret, 403
            192.0.2.1,       server.invalid,         ,                       secret, ,              401
            192.0.2.1,       server.invalid,         ,                       secret, Bearer secre,  401
            192.0.2.1,       server.invalid,         ,                       secret, Basic secret,  401
            127.0.0.1,       localhost,              ,                       secret, 'Bearer ',     401
            """)
    void onlyThisMachineOrTheHolderOfTheTokenGetsIn(
            String address, String host, String origin, String token, String authorization, int expected) {
        Map<String, String> headers = new HashMap<>();
        headers.put("Host", host);
        headers.put("Origin", origin);
        headers.put("Authorization", authorization);
        Guard guard = new Guard(new Settings(1, 1, Set.of("proxy.invalid"), token), address, headers::get);

        int status = 200;
        try {
            guard.checkSource();
            guard.checkAccess();
        } catch (Problem refusal) {
            status = refusal.status();
        }
        assertThat(status).isEqualTo(expected);
    }
}

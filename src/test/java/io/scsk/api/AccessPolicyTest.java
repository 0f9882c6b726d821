package io.scsk.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.scsk.testing.TestQueue;
import io.vertx.core.MultiMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccessPolicyTest {
    private static final String HOST = "quarkus.http.host";

    private static ApiSettings settings(Map<String, String> properties) {
        return ApiSettings.from(TestQueue.config(properties));
    }

    private static int answer(ApiSettings settings, String method, String authority, String header, String value) {
        MultiMap headers = MultiMap.caseInsensitiveMultiMap();
        if (header != null) {
            headers.add(header, value);
        }
        try {
            new AccessPolicy(settings).check(method, authority, headers);
            return 200;
        } catch (Problem problem) {
            return problem.status();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::", "192.0.2.1"})
    void offLoopbackItNeedsATokenOrExplicitLeave(String host) {
        for (String blank : new String[] {"", " "}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> settings(Map.of(HOST, host, "scsk.api.token", blank)))
                    .withMessageContainingAll(host, "scsk.api.token", "scsk.api.allow-anonymous");
        }
        assertThat(settings(Map.of(HOST, host, "scsk.api.token", "t\n")).token())
                .hasValue("t");
        assertThat(settings(Map.of(HOST, host, "scsk.api.allow-anonymous", "true"))
                        .token())
                .isEmpty();
    }

    @Test
    void aTokenThatNoHeaderCanCarryIsRefusedWithoutBeingShown() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> settings(Map.of(HOST, "::1", "scsk.api.token", "two words")))
                .withMessageContaining("scsk.api.token")
                .withMessageNotContaining("words");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            POST,   localhost:8080,         ,               ,                      200
            POST,   [::1]:8080,             Origin,         http://[::1]:8080,     200
            POST,   Scsk.Example,           Origin,         https://scsk.example,  200
            POST,   127.0.0.1:8080,         Sec-Fetch-Site, same-origin,           200
            GET,    127.0.0.1:8080,         Sec-Fetch-Site, cross-site,            200
            POST,   127.0.0.1:8080,         Sec-Fetch-Site, cross-site,            403
            DELETE, localhost:8080,         Sec-Fetch-Site, same-site,             403
            POST,   localhost:8080,         Origin,         http://localhost:9090, 403
            POST,   localhost:8080,         Origin,         null,                  403
            GET,    rebound.example:8080,   Sec-Fetch-Site, same-origin,           403
            GET,    localhost.example:8080, ,               ,                      403
            GET,    127.0.0.1.example,      ,               ,                      403
            GET,    '',                     ,               ,                      403
            """)
    void withoutAToken(String method, String authority, String header, String value, int expected) {
        ApiSettings settings = settings(Map.of(HOST, "127.0.0.1", "scsk.api.allowed-hosts", "api, scsk.example"));

        assertThat(answer(settings, method, authority, header, value)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "Bearer token,200",
        "bearer token,200",
        "Bearer toke,401",
        "Bearer TOKEN,401",
        "Basic token,401",
        "Bearer,401"
    })
    void withATokenAnyHostNameWillDo(String authorization, int expected) {
        ApiSettings settings = settings(Map.of(HOST, "127.0.0.1", "scsk.api.token", "token"));

        assertThat(answer(settings, "POST", "any.example", "Authorization", authorization))
                .isEqualTo(expected);
    }
}

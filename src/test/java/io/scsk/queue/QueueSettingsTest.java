package io.scsk.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scsk.testing.TestQueue;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueueSettingsTest {
    @ParameterizedTest
    @CsvSource({
        "scsk.topics.prefix, a b",
        "scsk.topics.partitions, 0",
        "scsk.topics.partitions, many",
        "scsk.topics.manage, ture",
        "scsk.topics.retention, 1 week",
        "scsk.topics.retention, 5s",
        "scsk.limits.max-bytes, 99999999999"
    })
    void refusesABadValueByName(String name, String value) {
        assertThatThrownBy(() -> read(Map.of(name, value))).hasMessageContainingAll(name, value);
    }

    @ParameterizedTest
    @CsvSource({"90000ms, PT90S", "120, PT2M", "120S, PT2M", "5m, PT5M", "2h, PT2H", "30d, P30D"})
    void readsDurations(String text, Duration expected) {
        assertThat(read(Map.of("scsk.topics.retention", text)).retention()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Module required password=my s3cret;", "Module required password=\"my${s3cret}\";"})
    void aMalformedLoginIsNotQuoted(String login) {
        assertThatThrownBy(() -> read(Map.of("kafka.sasl.jaas.config", login)))
                .hasMessageContaining("kafka.sasl.jaas.config")
                .hasMessageNotContaining("s3cret")
                .hasNoCause();
    }

    @Test
    void theOperatorTunesClientsButCannotUndoThePromises() {
        Map<String, Object> consumer = read(Map.of(
                        "kafka.session.timeout.ms", "30000",
                        "kafka.ssl.endpoint.identification.algorithm", "",
                        "kafka.ssl.key.password", "a\\${b}",
                        "kafka.enable.auto.commit", "true",
                        "kafka.group.id", "everyone"))
                .clients()
                .consumerSettings("id", Map.of());

        assertThat(consumer)
                .containsEntry("session.timeout.ms", "30000")
                .containsEntry("ssl.endpoint.identification.algorithm", "")
                .containsEntry("ssl.key.password", "a${b}")
                .containsEntry("enable.auto.commit", "false")
                .doesNotContainKey("group.id");
    }

    private static QueueSettings read(Map<String, String> settings) {
        return QueueSettings.from(TestQueue.config(settings));
    }
}

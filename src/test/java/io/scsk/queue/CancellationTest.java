package io.scsk.queue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CancellationTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            key | {"version":1,"id":"named"} | named
                | {"id":"named"}             | named
            key |                            | key
            key | ''                         | key
            key | cancel                     | key
            key | {"version":2,"id":"named"} |
                | {"id":7}                   |
                |                            |
            """)
    void takesTheIdFromTheMessageOrElseTheKey(String key, String value, String id) {
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>("control", 0, 0, bytes(key), bytes(value));

        assertThat(Cancellation.read(record).map(Cancellation::id).orElse(null)).isEqualTo(id);
    }

    private static byte[] bytes(String text) {
        return text == null ? null : text.getBytes(UTF_8);
    }
}

package io.scsk.queue;

import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Tells the tenures what each poll returned, before the connector buffers it. Kafka makes it by reflection, which is
 * the only reason that it is public.
 */
public final class PollObserver implements ConsumerInterceptor<byte[], byte[]> {
    private static final String TENURES = "scsk.tenures";

    private @Nullable Tenures tenures;

    static Map<String, Object> settingsFor(Tenures tenures) {
        return Map.of("interceptor.classes", PollObserver.class.getName(), TENURES, tenures);
    }

    @Override
    public void configure(Map<String, ?> settings) {
        tenures = (Tenures) settings.get(TENURES);
    }

    @Override
    public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
        if (tenures != null) {
            tenures.expect(records);
        }
        return records;
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void close() {}
}

package io.scsk.queue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.scsk.job.Job;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** The message on the control topic: {@code {"version":1,"id":"run-7"}}, keyed by the id. The key alone will do. */
public record Cancellation(String id) {
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 64 << 10;
    private static final ObjectMapper JSON = new ObjectMapper();

    public ProducerRecord<byte[], byte[]> toRecord(Topics topics) {
        String message =
                JSON.createObjectNode().put("version", VERSION).put("id", id).toString();
        return new ProducerRecord<>(topics.control(), JobRecords.key(id), message.getBytes(StandardCharsets.UTF_8));
    }

    /** Empty if the record names no job, or has a newer version, which may mean something else than to cancel. */
    public static Optional<Cancellation> read(ConsumerRecord<byte[], byte[]> record) {
        JsonNode message = parse(record.value());
        if (message.path("version").asDouble(VERSION) > VERSION) {
            return Optional.empty();
        }
        return Optional.ofNullable(message.path("id").textValue())
                .filter(Job::isValidId)
                .or(() -> JobRecords.keyAsId(record))
                .map(Cancellation::new);
    }

    private static JsonNode parse(byte @Nullable [] value) {
        try {
            return value == null || value.length > MAX_BYTES ? MissingNode.getInstance() : JSON.readTree(value);
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }
}

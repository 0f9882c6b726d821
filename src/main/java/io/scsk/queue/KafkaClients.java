package io.scsk.queue;

import io.smallrye.config.Expressions;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.eclipse.microprofile.config.Config;

/**
 * Makes every Kafka client from the one set of {@code kafka.*} settings. Each client gets our defaults, then the
 * operator's settings, then what the delivery promises depend on, then what its caller needs.
 *
 * <p>Making a client throws a {@code KafkaException} while the bootstrap address does not resolve.
 */
public final class KafkaClients {
    private static final String PREFIX = "kafka.";

    /** Each client has its own, so one value for all of them could only do harm. */
    private static final List<String> NOT_SHARED =
            List.of("client.id", "group.id", "group.instance.id", "transactional.id", "interceptor.classes");

    /** A share consumer refuses to start when it is given one of these. */
    private static final List<String> NOT_FOR_SHARE_CONSUMERS = List.of(
            "auto.offset.reset",
            "enable.auto.commit",
            "isolation.level",
            "partition.assignment.strategy",
            "session.timeout.ms",
            "heartbeat.interval.ms",
            "group.protocol",
            "group.remote.assignor");

    private final Map<String, String> operatorSettings;
    private final int recordBytes;

    private KafkaClients(Map<String, String> operatorSettings, int recordBytes) {
        this.operatorSettings = operatorSettings;
        this.recordBytes = recordBytes;
    }

    static KafkaClients from(Config config, int recordBytes) {
        Map<String, String> settings = new HashMap<>(Map.of("bootstrap.servers", "localhost:9092"));
        for (String name : config.getPropertyNames()) {
            String dotted = name.toLowerCase(Locale.ROOT).replace('_', '.');
            if (dotted.startsWith(PREFIX)) {
                settings.put(dotted.substring(PREFIX.length()), value(config, dotted));
            }
        }
        settings.keySet().removeAll(NOT_SHARED);
        settings.remove("sasl.jaas.config", "");
        String login = settings.get("sasl.jaas.config");
        if (login != null) {
            checkLogin(login);
        }
        return new KafkaClients(settings, recordBytes);
    }

    /** An empty value has a meaning to Kafka, as in ssl.endpoint.identification.algorithm. */
    private static String value(Config config, String name) {
        String value = config.getConfigValue(name).getValue();
        if (value != null) {
            return value;
        }
        String raw =
                Expressions.withoutExpansion(() -> config.getConfigValue(name).getValue());
        if (raw != null && raw.contains("${")) {
            throw new IllegalArgumentException(name + " has a ${NAME} that names no setting (its value is not shown)."
                    + " For the text itself, write \\${");
        }
        return "";
    }

    // Kafka's own complaint quotes the word at which it stumbled, which may be the password.
    private static void checkLogin(String jaas) {
        try {
            JaasContext.loadClientContext(Map.of("sasl.jaas.config", new Password(jaas)));
        } catch (RuntimeException quotesTheSecret) {
            throw new IllegalArgumentException("kafka.sasl.jaas.config is malformed (its value is not shown). It must"
                    + " read: LOGIN_MODULE_CLASS required username=\"NAME\" password=\"SECRET\";");
        }
    }

    public String bootstrapServers() {
        return operatorSettings.getOrDefault("bootstrap.servers", "");
    }

    public Admin admin(String clientId) {
        return Admin.create(merge(clientId, Map.of(), Map.of(), Map.of()));
    }

    /** A producer whose confirmation means that every in-sync replica has the record. */
    public Producer<byte[], byte[]> producer(String clientId, Map<String, ?> own) {
        // With several requests under way, a new partition can take the second batch first, and then refuses the
        // first as out of order until it times out.
        Map<String, ?> defaults = Map.of(
                "max.in.flight.requests.per.connection", 1,
                "linger.ms", 1,
                "buffer.memory", Math.max(32L << 20, recordBytes + 1024L));
        Map<String, ?> fixed = Map.of("acks", "all", "max.request.size", recordBytes);
        return new KafkaProducer<>(
                merge(clientId, defaults, fixed, own), new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** A consumer that starts at the beginning, commits nothing by itself, and has no group unless it is given one. */
    public Consumer<byte[], byte[]> consumer(String clientId, Map<String, ?> own) {
        return new KafkaConsumer<>(consumerSettings(clientId, own));
    }

    /** The settings of {@link #consumer}, for a connector that makes its own. They hold secrets. */
    public Map<String, Object> consumerSettings(String clientId, Map<String, ?> own) {
        // Kafka always returns the first batch whole, so a small fetch bounds the memory and blocks no large record.
        Map<String, ?> defaults = Map.of(
                "fetch.max.bytes",
                4 << 20,
                "session.timeout.ms",
                10_000,
                "heartbeat.interval.ms",
                1_000,
                "isolation.level",
                "read_committed");
        Map<String, ?> fixed = Map.of(
                "auto.offset.reset", "earliest",
                "enable.auto.commit", "false",
                "allow.auto.create.topics", "false",
                "group.protocol", "classic",
                "key.deserializer", ByteArrayDeserializer.class.getName(),
                "value.deserializer", ByteArrayDeserializer.class.getName());
        return merge(clientId, defaults, fixed, own);
    }

    /** A share consumer that holds at most one record, and settles it only when told to. */
    ShareConsumer<byte[], byte[]> shareConsumer(String clientId, String group) {
        Map<String, ?> fixed = Map.of(
                "share.acknowledgement.mode",
                "explicit",
                "share.acquire.mode",
                "record_limit",
                "max.poll.records",
                1,
                // The broker keeps a dead worker's fetch open for this long, and may give it a job. When many
                // workers are killed together, their open fetches could use up all of a job's deliveries.
                "fetch.max.wait.ms",
                20,
                // A slot may wait long for its turn to poll. It is the lease that shows whether it is alive.
                "max.poll.interval.ms",
                Integer.MAX_VALUE,
                "allow.auto.create.topics",
                "false");
        Map<String, Object> settings = merge(clientId, Map.of(), fixed, Map.of("group.id", group));
        settings.keySet().removeAll(NOT_FOR_SHARE_CONSUMERS);
        return new KafkaShareConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    private Map<String, Object> merge(
            String clientId, Map<String, ?> defaults, Map<String, ?> fixed, Map<String, ?> own) {
        Map<String, Object> merged = new HashMap<>(Map.of("enable.metrics.push", "false", "metric.reporters", ""));
        merged.putAll(defaults);
        merged.putAll(operatorSettings);
        merged.putAll(fixed);
        merged.putAll(own);
        merged.put("client.id", clientId);
        return merged;
    }
}

package io.scsk.testing;

import io.scsk.job.Job;
import io.scsk.job.JobJson;
import io.scsk.job.JobProgress;
import io.scsk.job.ProgressJson;
import io.scsk.job.Result;
import io.scsk.job.ResultJson;
import io.scsk.queue.Backlog;
import io.scsk.queue.Cancellation;
import io.scsk.queue.JobRecords;
import io.scsk.queue.QueueAdmin;
import io.scsk.queue.QueueException;
import io.scsk.queue.QueueSettings;
import io.scsk.queue.Topics;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.eclipse.microprofile.config.Config;

/** One test's topics, under a prefix of their own, and an outside client of them. Closing it ends its processes. */
public final class TestQueue implements AutoCloseable {
    private final Map<String, String> properties = new HashMap<>();
    private final QueueSettings settings;
    private final QueueAdmin admin;
    private final Producer<byte[], byte[]> producer;
    private final Map<String, TopicReader<?>> readers = new HashMap<>();
    private final List<ScskProcess> processes = new ArrayList<>();

    /** Creates no topic yet. The settings are named as in application.properties, and reach its processes too. */
    public TestQueue(TestBroker broker, Map<String, String> overrides) {
        properties.put("kafka.bootstrap.servers", broker.bootstrapServers());
        properties.put("kafka.session.timeout.ms", "4000");
        properties.put("kafka.heartbeat.interval.ms", "250");
        properties.put("scsk.topics.prefix", "t" + UUID.randomUUID().toString().substring(0, 8));
        properties.put("scsk.topics.partitions", "2");
        properties.putAll(overrides);
        settings = QueueSettings.from(config(properties));
        admin = new QueueAdmin(settings);
        producer = settings.clients().producer("test-writer", Map.of());
    }

    /** New topics on the shared broker. */
    public static TestQueue create() {
        return create(Map.of());
    }

    public static TestQueue create(Map<String, String> overrides) {
        return new TestQueue(TestBroker.shared(), overrides).withTopics();
    }

    public static Config config(Map<String, String> properties) {
        return new SmallRyeConfigBuilder()
                .addDefaultInterceptors()
                .withDefaultValues(properties)
                .build();
    }

    public TestQueue withTopics() {
        patiently("the topics").until(() -> {
            admin.createTopics();
            return true;
        });
        return this;
    }

    public QueueSettings settings() {
        return settings;
    }

    public Topics topics() {
        return settings.topics();
    }

    public QueueAdmin admin() {
        return admin;
    }

    /** This queue's settings and the given ones, as environment variables. */
    public Map<String, String> environment(Map<String, String> more) {
        Map<String, String> environment = new HashMap<>();
        for (Map<String, String> part : List.of(properties, more)) {
            part.forEach((name, value) ->
                    environment.put(name.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_"), value));
        }
        return environment;
    }

    /** Starts {@code worker} or {@code api} on this queue, without waiting for it. A worker has one 1-thread slot. */
    public synchronized ScskProcess start(String command, Map<String, String> more) {
        Map<String, String> own = new HashMap<>(
                Map.of("scsk.worker.slots", "1", "scsk.worker.threads", "1", "scsk.worker.grace-period", "1s"));
        own.keySet().removeAll(properties.keySet());
        own.putAll(more);
        ScskProcess process = ScskProcess.server(environment(own), command);
        processes.add(process);
        return process;
    }

    /** Writes the jobs, keyed by their ids, and returns once Kafka has them. */
    public void submit(Job... jobs) {
        submit(List.of(jobs));
    }

    public void submit(List<Job> jobs) {
        jobs.stream()
                .map(job -> producer.send(new ProducerRecord<>(
                        topics().jobs(), job.id() == null ? null : JobRecords.key(job.id()), JobJson.write(job))))
                .toList()
                .forEach(TestQueue::confirmed);
    }

    public void cancel(String id) {
        send(new Cancellation(id).toRecord(topics()));
    }

    public RecordMetadata send(ProducerRecord<byte[], byte[]> record) {
        return confirmed(producer.send(record));
    }

    private static RecordMetadata confirmed(Future<RecordMetadata> write) {
        try {
            return write.get();
        } catch (InterruptedException | ExecutionException e) {
            throw new AssertionError("Kafka did not take the record", e);
        }
    }

    public TopicReader<Result> results() {
        return reader("results", topics().results(), record -> ResultJson.read(record.value()));
    }

    public TopicReader<JobProgress> progress() {
        return reader("progress", topics().progress(), record -> ProgressJson.read(record.value()));
    }

    public TopicReader<ConsumerRecord<byte[], byte[]>> records(String topic) {
        return reader(topic, topic, record -> record);
    }

    @SuppressWarnings("unchecked") // Each name is always asked for with the same decoder.
    private synchronized <T> TopicReader<T> reader(String name, String topic, TopicReader.Decoder<T> decoder) {
        return (TopicReader<T>)
                readers.computeIfAbsent(name, unused -> new TopicReader<>(settings.clients(), topic, decoder));
    }

    public Result awaitResult(String id) {
        return results().awaitFirst("a result for " + id, result -> result.id().equals(id));
    }

    public void awaitBacklog(long intake, long longLane) {
        patiently("the backlog").until(admin::backlog, new Backlog(intake, longLane)::equals);
    }

    /** A wait that outlasts a loaded machine and a broker that is still starting. */
    public static ConditionFactory patiently(String what) {
        return Awaitility.await(what)
                .atMost(TopicReader.PATIENCE)
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .ignoreException(QueueException.class);
    }

    @Override
    public synchronized void close() {
        processes.forEach(ScskProcess::close);
        readers.values().forEach(TopicReader::close);
        producer.close(Duration.ZERO);
        admin.close();
    }
}

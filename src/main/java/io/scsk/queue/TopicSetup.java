package io.scsk.queue;

import static io.scsk.queue.QueueException.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jboss.logging.Logger;

/** Creates the topics that are missing, and warns of settings under which existing ones would lose jobs. */
final class TopicSetup {
    private static final Logger LOG = Logger.getLogger(TopicSetup.class);
    private static final String MAX_BYTES = "max.message.bytes";
    private static final Duration PROGRESS_RETENTION = Duration.ofDays(1);

    private final Admin admin;
    private final QueueSettings settings;
    private final Topics topics;
    private final Duration timeout;

    TopicSetup(Admin admin, QueueSettings settings, Duration timeout) {
        this.admin = admin;
        this.settings = settings;
        this.topics = settings.topics();
        this.timeout = timeout;
    }

    /** Adds to {@code reviewed}, so that a process that tries again does not repeat its warnings. */
    void run(Set<String> reviewed) throws QueueException {
        List<String> missing = new ArrayList<>();
        for (String topic : topics.all()) {
            Optional<TopicDescription> existing = describe(topic);
            if (existing.isEmpty()) {
                missing.add(topic);
            } else if (reviewed.add(topic)) {
                review(existing.get());
            }
        }
        if (!missing.isEmpty()) {
            create(missing);
        }
    }

    private Optional<TopicDescription> describe(String topic) throws QueueException {
        try {
            return Optional.ofNullable(await(
                            admin.describeTopics(List.of(topic)).allTopicNames(),
                            timeout,
                            "look up the topic " + topic,
                            "DESCRIBE on the topic " + topic)
                    .get(topic));
        } catch (QueueException e) {
            if (e.isCausedBy(UnknownTopicOrPartitionException.class)) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private void create(List<String> missing) throws QueueException {
        if (!settings.manageTopics()) {
            throw new QueueException("the topics " + missing + " do not exist, and scsk.topics.manage is false", null);
        }
        CreateTopicsResult creation =
                admin.createTopics(missing.stream().map(this::design).toList());
        for (String topic : missing) {
            try {
                await(
                        creation.values().getOrDefault(topic, creation.all()),
                        timeout,
                        "create the missing topic " + topic,
                        "CREATE on the topic " + topic);
            } catch (QueueException e) {
                if (!e.isCausedBy(TopicExistsException.class)) {
                    throw e;
                }
            }
        }
        awaitVisible(missing);
        LOG.infof("Created the topics %s", missing);
    }

    // The controller confirms a topic before the brokers know of it.
    private void awaitVisible(List<String> created) throws QueueException {
        long deadline = System.nanoTime() + timeout.toNanos();
        for (String topic : created) {
            while (describe(topic).isEmpty()) {
                if (System.nanoTime() - deadline > 0) {
                    throw new QueueException("the new topic " + topic + " has not reached the brokers yet", null);
                }
            }
        }
    }

    private NewTopic design(String topic) {
        Map<String, String> config = new HashMap<>();
        config.put(MAX_BYTES, String.valueOf(settings.recordBytes()));
        config.put("cleanup.policy", "delete");
        config.put("retention.ms", String.valueOf(retention(topic).toMillis()));
        config.put("retention.bytes", "-1");
        config.put("segment.ms", String.valueOf(Duration.ofDays(1).toMillis()));
        // Retention goes by timestamps, so a sender's wrong clock must not set them.
        config.put("message.timestamp.type", "LogAppendTime");
        if (topic.equals(topics.jobs())) {
            // The size limit then holds for what a worker has in memory, however well a sender's batch compressed.
            config.put("compression.type", "uncompressed");
        }
        if (settings.replication() >= 3) {
            config.put("min.insync.replicas", "2");
        }
        Optional<Short> replication =
                Optional.of((short) settings.replication()).filter(copies -> copies != -1);
        return new NewTopic(topic, Optional.of(partitions(topic)), replication).configs(config);
    }

    private int partitions(String topic) {
        // With more than one share partition, a job can wait behind a long one while a slot idles.
        boolean single = topic.equals(topics.control())
                || topic.equals(topics.dead())
                || (topic.equals(topics.longJobs()) && settings.shareGroups());
        return single ? 1 : settings.partitions();
    }

    private Duration retention(String topic) {
        if (topic.equals(topics.progress())) {
            return PROGRESS_RETENTION;
        }
        // A result or a cancellation must outlast its job, which may wait its full time in each lane.
        return holdsJobs(topic) ? settings.retention() : settings.retention().multipliedBy(2);
    }

    private boolean holdsJobs(String topic) {
        return topic.equals(topics.jobs()) || topic.equals(topics.longJobs());
    }

    private void review(TopicDescription description) {
        String topic = description.name();
        int partitions = description.partitions().size();
        if (topic.equals(topics.longJobs()) && settings.shareGroups() && partitions > 1) {
            LOG.warnf("%s has %d partitions. With more than one, jobs can wait while a slot idles.", topic, partitions);
        }
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try {
            Config config = await(
                            admin.describeConfigs(List.of(resource)).all(),
                            timeout,
                            "check the settings of the topic " + topic,
                            "DESCRIBE_CONFIGS on the topic " + topic)
                    .getOrDefault(resource, new Config(List.of()));
            reviewRetention(topic, config);
            reviewSizeLimit(resource, number(config, MAX_BYTES));
        } catch (QueueException e) {
            LOG.info(e.getMessage() + ". Going on without the check.");
        }
    }

    private void reviewRetention(String topic, Config config) {
        long millis = number(config, "retention.ms");
        boolean expiresEarly = millis >= 0 && millis < settings.retention().toMillis();
        if (holdsJobs(topic) && (expiresEarly || number(config, "retention.bytes") >= 0)) {
            LOG.warnf(
                    "%s keeps jobs for less than scsk.topics.retention, so a long backlog could expire unserved."
                            + " Set its retention.ms to %d and its retention.bytes to -1.",
                    topic, settings.retention().toMillis());
        }
    }

    private void reviewSizeLimit(ConfigResource topic, long limit) {
        boolean holdsSmallRecords =
                topic.name().equals(topics.progress()) || topic.name().equals(topics.control());
        if (holdsSmallRecords || limit < 0 || limit >= settings.recordBytes()) {
            return;
        }
        String why = "scsk.topics.manage is false";
        if (settings.manageTopics()) {
            AlterConfigOp raise = new AlterConfigOp(
                    new ConfigEntry(MAX_BYTES, String.valueOf(settings.recordBytes())), AlterConfigOp.OpType.SET);
            try {
                await(
                        admin.incrementalAlterConfigs(Map.of(topic, List.of(raise)))
                                .all(),
                        timeout,
                        "raise it",
                        "ALTER_CONFIGS on the topic " + topic.name());
                LOG.infof("Raised %s of %s from %d to %d", MAX_BYTES, topic.name(), limit, settings.recordBytes());
                return;
            } catch (QueueException e) {
                why = e.getMessage();
            }
        }
        LOG.warnf(
                "%s has %s=%d, but scsk.limits.max-bytes needs %d, so large jobs will fail (%s).",
                topic.name(), MAX_BYTES, limit, settings.recordBytes(), why);
    }

    private static long number(Config config, String name) {
        ConfigEntry entry = config.get(name);
        return entry == null || entry.value() == null ? -1 : Long.parseLong(entry.value());
    }
}

package io.scsk.queue;

import io.scsk.job.Limits;
import java.time.Duration;
import org.eclipse.microprofile.config.Config;

/**
 * The settings on which workers and the API must agree.
 *
 * @param manageTopics whether to create missing topics and raise a size limit that is too low
 * @param replication -1 leaves it to the broker
 * @param shareGroups whether the long lane is a share group, or else an ordinary consumer group
 */
public record QueueSettings(
        Topics topics,
        Limits limits,
        KafkaClients clients,
        boolean manageTopics,
        int partitions,
        int replication,
        Duration retention,
        boolean shareGroups) {
    private static final int MIB = 1 << 20;

    /**
     * Reads the settings.
     *
     * @throws IllegalArgumentException naming a setting that has a bad value
     */
    public static QueueSettings from(Config config) {
        Settings settings = new Settings(config);
        Limits limits = new Limits(
                settings.integer("scsk.limits.max-bytes", 32 * MIB, 100, 512 * MIB),
                settings.integer("scsk.limits.max-strings", 1_000_000, 1, Integer.MAX_VALUE),
                settings.integer("scsk.limits.max-letters", 30_000_000, 1, Integer.MAX_VALUE),
                settings.integer("scsk.limits.max-seconds", 86_400, 1, Integer.MAX_VALUE),
                settings.integer("scsk.limits.max-memory-mb", 1 << 20, 1, Integer.MAX_VALUE));
        return new QueueSettings(
                new Topics(settings.text("scsk.topics.prefix").orElse("scsk")),
                limits,
                KafkaClients.from(config, recordBytes(limits)),
                settings.flag("scsk.topics.manage", true),
                settings.integer("scsk.topics.partitions", 12, 1, 10_000),
                settings.integer("scsk.topics.replication", -1, -1, Short.MAX_VALUE),
                settings.duration("scsk.topics.retention", Duration.ofDays(30), Duration.ofMinutes(1)),
                settings.flag("scsk.queue.share-groups", true));
    }

    /** The largest record on any topic. */
    public int recordBytes() {
        return recordBytes(limits);
    }

    // A job in the long lane travels with a superstring as long as itself, and an offset for each string.
    private static int recordBytes(Limits limits) {
        return limits.maxBytes() / 2 * 5 + MIB;
    }

    /** The group that reads the long lane. */
    public String slotGroup() {
        return shareGroups ? topics.slotShareGroup() : topics.slotConsumerGroup();
    }
}

package io.scsk.queue;

import static io.scsk.queue.QueueException.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.FeatureMetadata;
import org.apache.kafka.clients.admin.FinalizedVersionRange;
import org.apache.kafka.clients.admin.SupportedVersionRange;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.server.common.MetadataVersion;

/** Makes the long lane's share group start at its topic's first record. Left alone, it would start at the end. */
final class ShareGroupSetup {
    private static final ConfigEntry FROM_THE_START = new ConfigEntry("share.auto.offset.reset", "earliest");

    private final Admin admin;
    private final String group;
    private final String topic;
    private final Duration timeout;
    private final Offsets offsets;

    ShareGroupSetup(Admin admin, Topics topics, Duration timeout) {
        this.admin = admin;
        this.group = topics.slotShareGroup();
        this.topic = topics.longJobs();
        this.timeout = timeout;
        this.offsets = new Offsets(admin, timeout);
    }

    void run() throws QueueException {
        requireSupport();
        try {
            configureGroup();
        } catch (QueueException e) {
            if (!e.isCausedBy(AuthorizationException.class)) {
                throw e;
            }
            placeGroup();
        }
    }

    // Kafka 4.1 has share groups as a preview, but cannot renew a lease.
    private void requireSupport() throws QueueException {
        FeatureMetadata features = await(
                admin.describeFeatures().featureMetadata(),
                timeout,
                "read Kafka's features",
                "DESCRIBE on the cluster");
        FinalizedVersionRange share = features.finalizedFeatures().get("share.version");
        SupportedVersionRange release = features.supportedFeatures().get(MetadataVersion.FEATURE_NAME);
        if (share == null
                || share.maxVersionLevel() < 1
                || release == null
                || release.maxVersion() < MetadataVersion.IBP_4_2_IV1.featureLevel()) {
            throw new QueueException(
                    "this Kafka has no share groups: they need Kafka 4.2 or later, with the feature share.version at 1."
                            + " To run the long lane on an ordinary consumer group, set scsk.queue.share-groups=false"
                            + " (SCSK_QUEUE_SHARE_GROUPS) on the workers and the API",
                    null);
        }
    }

    private void configureGroup() throws QueueException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.GROUP, group);
        AlterConfigOp change = new AlterConfigOp(FROM_THE_START, AlterConfigOp.OpType.SET);
        await(
                admin.incrementalAlterConfigs(Map.of(resource, List.of(change))).all(),
                timeout,
                "set share.auto.offset.reset=earliest on the group " + group,
                "ALTER_CONFIGS on the group " + group);
    }

    /** Takes only the rights that reading the lane takes anyway. */
    private void placeGroup() throws QueueException {
        Map<TopicPartition, Long> unplaced = offsets.first(offsets.partitions(topic));
        unplaced.keySet().removeAll(offsets.ofShareGroup(group).keySet());
        if (!unplaced.isEmpty()) {
            await(
                    admin.alterShareGroupOffsets(group, unplaced).all(),
                    timeout,
                    "start the group " + group + " at the first record of " + topic,
                    "READ on the group " + group + " and on the topic " + topic);
        }
    }
}

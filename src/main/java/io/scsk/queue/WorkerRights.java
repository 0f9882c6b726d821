package io.scsk.queue;

import static io.scsk.queue.QueueException.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.GroupAuthorizationException;

/** Finds missing rights before a worker takes a job that it could not finish. */
final class WorkerRights {
    private final Admin admin;
    private final QueueSettings settings;
    private final Duration timeout;

    WorkerRights(Admin admin, QueueSettings settings, Duration timeout) {
        this.admin = admin;
        this.settings = settings;
        this.timeout = timeout;
    }

    void check() throws QueueException {
        Topics topics = settings.topics();
        Map<String, TopicDescription> described = await(
                admin.describeTopics(topics.all(), new DescribeTopicsOptions().includeAuthorizedOperations(true))
                        .allTopicNames(),
                timeout,
                "look up the topics",
                "DESCRIBE on the topics " + topics.all());
        List<String> missing = new ArrayList<>();
        for (String topic : List.of(topics.jobs(), topics.longJobs(), topics.control())) {
            require(AclOperation.READ, topic, described, missing);
        }
        for (String topic : List.of(topics.longJobs(), topics.results(), topics.dead())) {
            require(AclOperation.WRITE, topic, described, missing);
        }
        for (String group : List.of(topics.intakeGroup(), settings.slotGroup())) {
            if (!mayRead(group)) {
                missing.add("READ on the group " + group);
            }
        }
        if (!missing.isEmpty()) {
            throw new QueueException("this Kafka user lacks the right " + String.join(", and ", missing), null);
        }
    }

    private static void require(
            AclOperation right, String topic, Map<String, TopicDescription> described, List<String> missing) {
        TopicDescription description = described.get(topic);
        Set<AclOperation> granted = description == null ? null : description.authorizedOperations();
        // Every user who got this far may DESCRIBE, so an empty set comes from a broker that does not tell.
        if (granted != null && !granted.isEmpty() && !granted.contains(right) && !granted.contains(AclOperation.ALL)) {
            missing.add(right + " on the topic " + topic);
        }
    }

    /**
     * Kafka lists no rights for a group that does not exist yet. A commit for a partition that cannot exist changes
     * nothing, and its error tells whether it got past the check of the right.
     */
    private boolean mayRead(String group) {
        TopicPartition nowhere = new TopicPartition(settings.topics().jobs(), Integer.MAX_VALUE);
        try {
            await(
                    admin.alterConsumerGroupOffsets(group, Map.of(nowhere, new OffsetAndMetadata(0)))
                            .partitionResult(nowhere),
                    timeout,
                    "use the group " + group,
                    "READ on the group " + group);
            return true;
        } catch (QueueException e) {
            return !e.isCausedBy(GroupAuthorizationException.class);
        }
    }
}

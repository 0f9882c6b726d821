package io.scsk.queue;

import static io.scsk.queue.QueueException.await;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListShareGroupOffsetsSpec;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.SharePartitionOffsetInfo;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;

/** Asks Kafka where topics begin and end, and how far groups have come. */
final class Offsets {
    private final Admin admin;
    private final Duration timeout;

    Offsets(Admin admin, Duration timeout) {
        this.admin = admin;
        this.timeout = timeout;
    }

    List<TopicPartition> partitions(String topic) throws QueueException {
        return await(
                        admin.describeTopics(List.of(topic)).allTopicNames(),
                        timeout,
                        "look up the topic " + topic,
                        "DESCRIBE on the topic " + topic)
                .values()
                .stream()
                .flatMap(description -> description.partitions().stream())
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
    }

    Map<TopicPartition, Long> first(Collection<TopicPartition> partitions) throws QueueException {
        return list(partitions, OffsetSpec.earliest());
    }

    Map<TopicPartition, Long> end(Collection<TopicPartition> partitions) throws QueueException {
        return list(partitions, OffsetSpec.latest());
    }

    private Map<TopicPartition, Long> list(Collection<TopicPartition> partitions, OffsetSpec which)
            throws QueueException {
        Map<TopicPartition, OffsetSpec> request = new HashMap<>();
        partitions.forEach(partition -> request.put(partition, which));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        await(admin.listOffsets(request).all(), timeout, "read the offsets of the jobs", "DESCRIBE on their topics")
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }

    /** Has no entry for a partition on which the group never committed. */
    Map<TopicPartition, OffsetAndMetadata> ofConsumerGroup(String group) throws QueueException {
        return ofGroup(group, admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
    }

    /** Has no entry for a partition from which the group never fetched. */
    Map<TopicPartition, SharePartitionOffsetInfo> ofShareGroup(String group) throws QueueException {
        Map<TopicPartition, SharePartitionOffsetInfo> offsets = ofGroup(
                group,
                admin.listShareGroupOffsets(Map.of(group, new ListShareGroupOffsetsSpec()))
                        .partitionsToOffsetInfo(group));
        offsets.values().removeIf(info -> info.startOffset() < 0);
        return offsets;
    }

    private <T> Map<TopicPartition, T> ofGroup(String group, KafkaFuture<Map<TopicPartition, T>> answer)
            throws QueueException {
        try {
            Map<TopicPartition, T> offsets = new HashMap<>(
                    await(answer, timeout, "read the offsets of the group " + group, "DESCRIBE on the group " + group));
            offsets.values().removeIf(Objects::isNull);
            return offsets;
        } catch (QueueException e) {
            if (e.isCausedBy(GroupIdNotFoundException.class)) {
                return new HashMap<>();
            }
            throw e;
        }
    }
}

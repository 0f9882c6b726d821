package io.scsk.queue;

import static io.scsk.queue.QueueException.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.ShareMemberDescription;
import org.apache.kafka.clients.admin.SharePartitionOffsetInfo;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.jspecify.annotations.Nullable;

/** Sets the queue up and looks at it as a whole. It connects on first use, and any thread may call it. */
public final class QueueAdmin implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final Duration SETUP_TIMEOUT = Duration.ofSeconds(10);

    private final QueueSettings settings;
    private final Topics topics;
    private final Set<String> reviewedTopics = ConcurrentHashMap.newKeySet();
    private @Nullable Admin admin;
    private boolean closed;

    public QueueAdmin(QueueSettings settings) {
        this.settings = settings;
        this.topics = settings.topics();
    }

    /** Creates the missing topics. It is safe to repeat, and to run from many processes at once. */
    public void createTopics() throws QueueException {
        new TopicSetup(admin(), settings, SETUP_TIMEOUT).run(reviewedTopics);
    }

    /** Must succeed before a slot first joins its group. Only workers need it. */
    public void prepareLongLane() throws QueueException {
        if (settings.shareGroups()) {
            new ShareGroupSetup(admin(), topics, SETUP_TIMEOUT).run();
        }
    }

    /** Fails with the names of the rights that a worker needs and this Kafka user lacks. */
    public void checkWorkerRights() throws QueueException {
        new WorkerRights(admin(), settings, SETUP_TIMEOUT).check();
    }

    /** Returns if Kafka serves every partition of the topic of jobs. */
    public void ping() throws QueueException {
        Offsets offsets = new Offsets(admin(), TIMEOUT);
        offsets.end(offsets.partitions(topics.jobs()));
    }

    /** Right with no worker running, and before any has run. */
    public Backlog backlog() throws QueueException {
        Offsets offsets = new Offsets(admin(), TIMEOUT);
        // The intake first: a job that changes lanes meanwhile is then counted twice, rather than not at all.
        long intake = consumerGroupLag(offsets, topics.intakeGroup(), topics.jobs());
        long longLane = settings.shareGroups()
                ? shareGroupLag(offsets)
                : consumerGroupLag(offsets, settings.slotGroup(), topics.longJobs());
        return new Backlog(intake, longLane);
    }

    private static long consumerGroupLag(Offsets offsets, String group, String topic) throws QueueException {
        Map<TopicPartition, OffsetAndMetadata> committed = offsets.ofConsumerGroup(group);
        Map<TopicPartition, Long> first = offsets.first(offsets.partitions(topic));
        long lag = 0;
        for (Map.Entry<TopicPartition, Long> end : offsets.end(first.keySet()).entrySet()) {
            OffsetAndMetadata done = committed.get(end.getKey());
            long next = Math.max(first.getOrDefault(end.getKey(), 0L), done == null ? 0 : done.offset());
            lag += Math.max(0, end.getValue() - next);
        }
        return lag;
    }

    private long shareGroupLag(Offsets offsets) throws QueueException {
        Map<TopicPartition, SharePartitionOffsetInfo> progress = offsets.ofShareGroup(settings.slotGroup());
        Map<TopicPartition, Long> first = offsets.first(offsets.partitions(topics.longJobs()));
        long lag = 0;
        for (Map.Entry<TopicPartition, Long> end : offsets.end(first.keySet()).entrySet()) {
            SharePartitionOffsetInfo info = progress.get(end.getKey());
            long next = Math.max(first.getOrDefault(end.getKey(), 0L), info == null ? 0 : info.startOffset());
            long fromNext = Math.max(0, end.getValue() - next);
            // The broker's figure leaves out jobs that finished behind a running one, but it has none at first.
            lag += info == null ? fromNext : Math.min(fromNext, info.lag().orElse(fromNext));
        }
        return lag;
    }

    /** For each partition of the long lane, an offset before which every job is served. */
    public Map<TopicPartition, Long> longLaneStart() throws QueueException {
        Offsets offsets = new Offsets(admin(), TIMEOUT);
        Map<TopicPartition, Long> start = offsets.first(offsets.partitions(topics.longJobs()));
        if (settings.shareGroups()) {
            offsets.ofShareGroup(settings.slotGroup())
                    .forEach((partition, done) ->
                            start.computeIfPresent(partition, (unused, first) -> Math.max(first, done.startOffset())));
        } else {
            offsets.ofConsumerGroup(settings.slotGroup())
                    .forEach((partition, done) ->
                            start.computeIfPresent(partition, (unused, first) -> Math.max(first, done.offset())));
        }
        return start;
    }

    /** The live workers by name, idle ones too. One that died stays until its groups' sessions end. */
    public List<WorkerInfo> workers() throws QueueException {
        List<String> clientIds = new ArrayList<>(consumerGroupClients(topics.intakeGroup()));
        String slots = settings.slotGroup();
        if (settings.shareGroups()) {
            describe(slots, admin().describeShareGroups(List.of(slots)).all())
                    .flatMap(group -> group.members().stream())
                    .map(ShareMemberDescription::clientId)
                    .forEach(clientIds::add);
        } else {
            clientIds.addAll(consumerGroupClients(slots));
        }
        return clientIds.stream()
                .flatMap(id -> WorkerInfo.ofClientId(id).stream())
                .distinct()
                .sorted(Comparator.comparing(WorkerInfo::name))
                .toList();
    }

    private List<String> consumerGroupClients(String name) throws QueueException {
        return describe(name, admin().describeConsumerGroups(List.of(name)).all())
                .flatMap(group -> group.members().stream())
                .map(MemberDescription::clientId)
                .toList();
    }

    private static <T> Stream<T> describe(String group, KafkaFuture<Map<String, T>> answer) throws QueueException {
        try {
            return await(answer, TIMEOUT, "list the members of " + group, "DESCRIBE on the group " + group)
                    .values()
                    .stream();
        } catch (QueueException e) {
            if (e.isCausedBy(GroupIdNotFoundException.class)) {
                return Stream.empty();
            }
            throw e;
        }
    }

    private synchronized Admin admin() throws QueueException {
        if (closed) {
            throw new QueueException("the connection to Kafka is closed", null);
        }
        if (admin == null) {
            try {
                admin = settings.clients().admin("scsk-admin");
            } catch (KafkaException e) {
                throw QueueException.of("connect to " + settings.clients().bootstrapServers(), "to connect", e);
            }
        }
        return admin;
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }
}

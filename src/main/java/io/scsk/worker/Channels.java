package io.scsk.worker;

import io.scsk.queue.ConnectorChannel;
import io.scsk.queue.GroupLeases;
import io.scsk.queue.Lane;
import io.scsk.queue.QueueSettings;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Multi;
import io.smallrye.reactive.messaging.ClientCustomizer;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;

/**
 * Joins the two channels of application.properties to their leases. A channel makes no client until it is opened, so
 * the long lane's stays unused where there are share groups.
 */
@Singleton
class Channels implements ClientCustomizer<Map<String, Object>> {
    private static final String INTAKE = "intake";
    private static final String LONG = "long";

    private final GroupLeases intakeLeases = new GroupLeases(Lane.INTAKE);
    private final GroupLeases longLeases = new GroupLeases(Lane.LONG);
    private final Multi<Message<List<byte[]>>> intakeBatches;
    private final Multi<Message<List<byte[]>>> longBatches;
    private final Instance<KafkaClientService> clients;
    private final Config config;

    Channels(
            @Channel(INTAKE) Multi<Message<List<byte[]>>> intakeBatches,
            @Channel(LONG) Multi<Message<List<byte[]>>> longBatches,
            Instance<KafkaClientService> clients,
            Config config) {
        this.intakeBatches = intakeBatches;
        this.longBatches = longBatches;
        this.clients = clients;
        this.config = config;
    }

    /** Joins the lane's group. */
    GroupLeases open(Lane lane, Watchdog watchdog) {
        ConnectorChannel channel = new ConnectorChannel(
                lane == Lane.INTAKE ? intakeBatches : longBatches, clients.get().getConsumer(lane.id()));
        watchdog.watch(lane, channel);
        leases(lane).open(channel);
        return leases(lane);
    }

    /** Replaces the connector's reading of {@code kafka.*}, which would turn the password 007 into 7, with ours. */
    @Override
    public Map<String, Object> customize(String channel, Config channelConfig, Map<String, Object> connectors) {
        Lane lane = channel.equals(INTAKE) ? Lane.INTAKE : Lane.LONG;
        WorkerSettings settings = WorkerSettings.from(config);
        QueueSettings queue = settings.queue();
        Map<String, Object> own = new HashMap<>(leases(lane).consumerSettings());
        own.put(
                "group.id",
                lane == Lane.INTAKE
                        ? queue.topics().intakeGroup()
                        : queue.topics().slotConsumerGroup());
        own.put("max.poll.records", lane == Lane.INTAKE ? "500" : "1");
        // When a worker joins or leaves, only the partitions that must move are taken from the others.
        own.put("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
        return queue.clients().consumerSettings(settings.clientId(channel), own);
    }

    @Produces
    @Identifier("scsk-intake-leases")
    KafkaConsumerRebalanceListener intakeListener() {
        return intakeLeases;
    }

    @Produces
    @Identifier("scsk-long-leases")
    KafkaConsumerRebalanceListener longListener() {
        return longLeases;
    }

    private GroupLeases leases(Lane lane) {
        return lane == Lane.INTAKE ? intakeLeases : longLeases;
    }
}

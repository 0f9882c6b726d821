package io.scsk.queue;

import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Leases from an ordinary consumer group, for any number of threads. An offset is committed only when every record
 * before it is accepted. Any thread may accept a lease.
 *
 * <p>Lease takers, the connector's event loop and its polling thread meet under one lock.
 */
public final class GroupLeases implements LeaseSource, KafkaConsumerRebalanceListener {
    /** The deaths that are written ahead of an intake record that runs alone. A takeover only ever writes one. */
    public static final int DIED_ALONE = 2;

    private static final int RECORDS_TO_ISOLATE = 100;
    private static final Duration SETTLE_TIME = Duration.ofSeconds(3);

    private final Object lock = new Object();
    private final Tenures tenures = new Tenures(lock);
    private final Deque<GroupLease> waiting = new ArrayDeque<>();
    private final Lane lane;
    private @Nullable ConnectorChannel channel;
    private @Nullable GroupLease runningAlone;
    private boolean batchRequested = true;
    private boolean stopped;
    private boolean closing;

    public GroupLeases(Lane lane) {
        this.lane = lane;
    }

    /** What the connector's consumer needs for these leases, beyond the settings of every consumer. */
    public Map<String, Object> consumerSettings() {
        return PollObserver.settingsFor(tenures);
    }

    /** Joins the group. */
    public void open(ConnectorChannel opened) {
        synchronized (lock) {
            channel = opened;
        }
        opened.open(this::receive, consumer -> {
            tenures.catchUpIdle(consumer);
            tenures.commitSoon(consumer);
            return tenures.isStarved(consumer);
        });
    }

    public boolean owns(TopicPartition partition) {
        return tenures.of(partition) != null;
    }

    @Override
    public Optional<Lease> take(Duration wait) throws InterruptedException {
        GroupLease lease;
        ConnectorChannel source;
        synchronized (lock) {
            source = Objects.requireNonNull(channel, "not open");
            if (!await(wait, () -> stopped || mayStartNext(source)) || stopped) {
                return Optional.empty();
            }
            lease = waiting.removeFirst();
            lease.tenure.working++;
            if (lease.isolated) {
                runningAlone = lease;
                lease.tenure.mark(lease.record.offset(), DIED_ALONE);
            }
        }
        if (lease.isolated) {
            source.onPollingThread(tenures::commitNow);
        }
        return Optional.of(lease);
    }

    /** Whether {@link #take} would return a lease without waiting for anything. */
    public boolean hasOneReady() {
        synchronized (lock) {
            return !waiting.isEmpty() && runningAlone == null && !waiting.getFirst().isolated;
        }
    }

    private boolean mayStartNext(ConnectorChannel source) {
        if (waiting.isEmpty() && !batchRequested) {
            // The batch comes on the connector's event loop, never from within the request.
            batchRequested = true;
            source.requestBatch();
        }
        if (waiting.isEmpty() || (runningAlone != null && runningAlone.isHeld())) {
            return false;
        }
        return !waiting.getFirst().isolated || isSettled(tenures.snapshot().values());
    }

    private void receive(ConsumerRecords<byte[], byte[]> batch) {
        synchronized (lock) {
            for (TopicPartition partition : batch.partitions()) {
                Tenure tenure = tenures.of(partition);
                List<ConsumerRecord<byte[], byte[]>> slice = batch.records(partition);
                if (tenure != null && !tenure.ending && !slice.isEmpty() && tenure.receive(slice.get(0))) {
                    slice.forEach(record -> waiting.add(new GroupLease(tenure, record)));
                }
            }
            batchRequested = false;
            lock.notifyAll();
        }
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        if (!partitions.isEmpty()) {
            tenures.begin(consumer, partitions, lane == Lane.LONG);
        }
    }

    /** Lets first tries finish, so that the next owner repeats nothing. A long job cannot be waited for. */
    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        Map<TopicPartition, Tenure> leaving = tenures.snapshot();
        leaving.keySet().retainAll(partitions);
        synchronized (lock) {
            leaving.values().forEach(tenure -> tenure.ending = true);
            waiting.removeIf(lease -> lease.tenure.ending);
            try {
                await(lane == Lane.INTAKE && !closing ? SETTLE_TIME : Duration.ZERO, () -> isSettled(leaving.values()));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        tenures.end(consumer, partitions);
    }

    @Override
    public void stopTaking() {
        synchronized (lock) {
            stopped = true;
            lock.notifyAll();
        }
    }

    /** Waits a little for the leases that are out, commits, and leaves the group. */
    public void close() throws InterruptedException {
        ConnectorChannel source;
        synchronized (lock) {
            closing = true;
            source = channel;
            await(SETTLE_TIME, () -> isSettled(tenures.snapshot().values()));
        }
        if (source != null) {
            // Not left to the revocation: closing wakes the consumer up, which would abort the commit.
            source.onPollingThread(
                    consumer -> onPartitionsRevoked(consumer, tenures.snapshot().keySet()));
            source.close();
        }
    }

    private static boolean isSettled(Collection<Tenure> some) {
        return some.stream().allMatch(tenure -> tenure.working == 0);
    }

    private boolean await(Duration most, BooleanSupplier condition) throws InterruptedException {
        long deadline = System.nanoTime() + most.toNanos();
        while (!condition.getAsBoolean()) {
            long left = deadline - System.nanoTime();
            if (left <= 0) {
                return false;
            }
            TimeUnit.NANOSECONDS.timedWait(lock, left);
        }
        return true;
    }

    private final class GroupLease implements Lease {
        private final Tenure tenure;
        private final ConsumerRecord<byte[], byte[]> record;
        private final Tenure.Entry entry;
        private final int deaths;

        /** An owner died here with no progress. Which record killed it shows only when they run one at a time. */
        private final boolean isolated;

        GroupLease(Tenure tenure, ConsumerRecord<byte[], byte[]> record) {
            this.tenure = tenure;
            this.record = record;
            this.entry = tenure.open(record.offset());
            this.deaths = tenure.deathsAt(entry);
            this.isolated = lane == Lane.INTAKE
                    && tenure.inheritedDeaths() > 0
                    && tenure.wasWaitingAtStart(record.offset())
                    && record.offset() < tenure.start() + RECORDS_TO_ISOLATE;
        }

        @Override
        public ConsumerRecord<byte[], byte[]> record() {
            return record;
        }

        @Override
        public int deliveries() {
            return deaths + 1;
        }

        @Override
        public boolean mayBeRepeat() {
            return tenure.wasWaitingAtStart(record.offset());
        }

        @Override
        public boolean isHeld() {
            return !tenure.ended;
        }

        /** The group's heartbeat does it. */
        @Override
        public void renew() {}

        @Override
        public void accept() {
            synchronized (lock) {
                tenure.accept(entry);
                if (isolated && equals(runningAlone)) {
                    runningAlone = null;
                }
                if (--tenure.working == 0) {
                    lock.notifyAll();
                }
            }
        }
    }
}

package io.scsk.queue;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.AcknowledgeType;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.WakeupException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One slot's place in the long lane's share group. It holds one lease at a time, and belongs to one thread.
 *
 * <p>After any failure the consumer is replaced, so that nothing depends on what state it was left in.
 *
 * <p>Only one slot of a worker asks for a job at a time. When a worker is killed, the broker frees its jobs while its
 * idle slots' last fetches are still open. Each of those can catch a job and cost it one of its five deliveries.
 *
 * <p>Wait long in {@link #take}. Each poll asks the client's network thread for a record, and a request that crosses
 * an arriving record fetches a second one. That job then lies in the buffer, unserved, until its lease runs out.
 */
public final class ShareLeases implements LeaseSource {
    private static final Logger LOG = Logger.getLogger(ShareLeases.class);
    private static final Duration LONGEST_CALL = Duration.ofSeconds(30);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(2);
    private static final long TURN_WAIT_MILLIS = 200;

    /** The lowest value that a broker allows by default, for a broker that does not tell its own. */
    private static final int ASSUMED_LOCK_MILLIS = 15_000;

    private final QueueSettings settings;
    private final String clientId;
    private final Semaphore turnToAsk;
    private @Nullable ShareConsumer<byte[], byte[]> consumer;
    private boolean hasTurn;
    private boolean holdsRecord;
    private boolean hasLeasedBefore;

    // These two are shared with the thread that stops the worker, under this object's lock.
    private @Nullable ShareConsumer<byte[], byte[]> waitingConsumer;
    private boolean stopped;

    /** All the slots of a worker share the one permit of {@code turnToAsk}. */
    public ShareLeases(QueueSettings settings, String clientId, Semaphore turnToAsk) {
        this.turnToAsk = turnToAsk;
        this.settings = settings;
        this.clientId = clientId;
    }

    @Override
    public Optional<Lease> take(Duration wait) throws QueueException, InterruptedException {
        if (holdsRecord) {
            leave();
        }
        // The turn outlasts an empty poll, after which the client goes on fetching by itself.
        hasTurn = hasTurn || turnToAsk.tryAcquire(TURN_WAIT_MILLIS, TimeUnit.MILLISECONDS);
        if (!hasTurn) {
            return Optional.empty();
        }
        String topic = settings.topics().longJobs();
        try {
            if (consumer == null) {
                consumer = settings.clients().shareConsumer(clientId, settings.slotGroup());
                consumer.subscribe(List.of(topic));
                hasLeasedBefore = false;
            }
            ConsumerRecords<byte[], byte[]> records = pollUnlessStopped(consumer, wait);
            if (records.isEmpty()) {
                return Optional.empty();
            }
            Lease lease = new ShareLease(consumer, records.iterator().next(), !hasLeasedBefore);
            holdsRecord = true;
            passTurn();
            hasLeasedBefore = true;
            // The record may have lain in the buffer until its lease ran out.
            lease.renew();
            return Optional.of(lease).filter(Lease::isHeld);
        } catch (WakeupException stopping) {
            return Optional.empty();
        } catch (KafkaException | IllegalStateException e) {
            leave();
            throw QueueException.of(
                    "take a job from " + topic, "READ on the group " + settings.slotGroup() + " or on " + topic, e);
        }
    }

    private ConsumerRecords<byte[], byte[]> pollUnlessStopped(ShareConsumer<byte[], byte[]> polled, Duration wait) {
        synchronized (this) {
            if (stopped) {
                return ConsumerRecords.empty();
            }
            waitingConsumer = polled;
        }
        try {
            return polled.poll(wait);
        } finally {
            synchronized (this) {
                waitingConsumer = null;
            }
        }
    }

    @Override
    public synchronized void stopTaking() {
        stopped = true;
        if (waitingConsumer != null) {
            waitingConsumer.wakeup();
        }
    }

    /** Gives up any record that is held. */
    @Override
    public void leave() {
        ShareConsumer<byte[], byte[]> leaving = consumer;
        consumer = null;
        holdsRecord = false;
        try {
            if (leaving != null) {
                leaving.close(CLOSE_TIMEOUT);
            }
        } catch (KafkaException e) {
            LOG.debug("Left the share group without Kafka's confirmation", e);
        } finally {
            passTurn();
        }
    }

    private void passTurn() {
        if (hasTurn) {
            hasTurn = false;
            turnToAsk.release();
        }
    }

    private final class ShareLease implements Lease {
        private final ShareConsumer<byte[], byte[]> holder;
        private final ConsumerRecord<byte[], byte[]> record;
        private final boolean firstOfItsConsumer;
        private final long lockNanos;
        private volatile long expiresAt;
        private volatile boolean lost;

        ShareLease(ShareConsumer<byte[], byte[]> holder, ConsumerRecord<byte[], byte[]> record, boolean first) {
            this.holder = holder;
            this.record = record;
            this.firstOfItsConsumer = first;
            this.lockNanos = holder.acquisitionLockTimeoutMs().orElse(ASSUMED_LOCK_MILLIS) * 1_000_000L;
            this.expiresAt = System.nanoTime() + lockNanos;
        }

        @Override
        public ConsumerRecord<byte[], byte[]> record() {
            return record;
        }

        @Override
        public int deliveries() {
            return record.deliveryCount().orElse((short) 1);
        }

        // A restarted broker forgets the deliveries that were under way, but it also costs a busy slot its consumer.
        @Override
        public boolean mayBeRepeat() {
            return deliveries() > 1 || firstOfItsConsumer;
        }

        // By the clock, so that a worker that was frozen knows before it has heard from Kafka.
        @Override
        public boolean isHeld() {
            if (System.nanoTime() - expiresAt > 0) {
                lost = true;
            }
            return !lost;
        }

        @Override
        public void renew() {
            long askedAt = System.nanoTime();
            if (acknowledge(AcknowledgeType.RENEW)) {
                expiresAt = askedAt + lockNanos;
                takeBack();
            }
        }

        @Override
        public void accept() {
            if (acknowledge(AcknowledgeType.ACCEPT)) {
                holdsRecord = false;
            }
        }

        private boolean acknowledge(AcknowledgeType type) {
            if (!isHeld()) {
                return false;
            }
            try {
                holder.acknowledge(record, type);
                Collection<Optional<KafkaException>> errors =
                        holder.commitSync(patience()).values();
                if (errors.isEmpty()) {
                    throw new TimeoutException("Kafka did not answer");
                }
                errors.stream().flatMap(Optional::stream).findFirst().ifPresent(this::lose);
            } catch (KafkaException | IllegalStateException e) {
                lose(e);
            }
            return !lost;
        }

        // A renewed record can be acknowledged again only after a poll has returned it again.
        private void takeBack() {
            try {
                ConsumerRecords<byte[], byte[]> records = holder.poll(patience());
                ConsumerRecord<byte[], byte[]> again =
                        records.isEmpty() ? null : records.iterator().next();
                if (again == null || again.offset() != record.offset() || again.partition() != record.partition()) {
                    lose(new IllegalStateException("the renewed record did not come back"));
                }
            } catch (KafkaException | IllegalStateException e) {
                lose(e);
            }
        }

        private Duration patience() {
            return Duration.ofNanos(Math.max(0, Math.min(LONGEST_CALL.toNanos(), expiresAt - System.nanoTime())));
        }

        private void lose(Exception why) {
            lost = true;
            LOG.infof("Kafka did not confirm the lease on %s: %s", JobRecords.place(record), why.toString());
        }
    }
}

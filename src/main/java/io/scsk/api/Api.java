package io.scsk.api;

import io.scsk.job.Limits;
import io.scsk.queue.QueueAdmin;
import io.scsk.queue.QueueSettings;
import java.time.InstantSource;

/** The parts of one replica, wired together. */
final class Api implements AutoCloseable {
    final Limits limits;
    final JobIndex index;
    final Timeline timeline = new Timeline(InstantSource.system());
    final TransferMemory memory = new TransferMemory();
    final Frontier frontier;
    final Follower follower;
    final FleetMonitor fleet;
    final RecordFetcher fetcher;
    final Jobs jobs;
    final Submissions submissions;
    private final QueueAdmin admin;
    private final KafkaLink kafka;

    Api(ApiSettings settings, QueueSettings queue) {
        limits = queue.limits();
        index = new JobIndex(settings.indexFolder());
        admin = new QueueAdmin(queue);
        kafka = new KafkaLink(queue, settings.patience());
        frontier = new Frontier(kafka, settings.patience());
        follower = new Follower(
                queue, admin, kafka, new Indexer(queue, index, timeline), frontier, new Expiry(queue.topics(), index));
        fleet = new FleetMonitor(admin, timeline);
        fetcher = new RecordFetcher(queue, settings.patience());
        jobs = new Jobs(queue.topics(), index, frontier, kafka);
        submissions = new Submissions(queue.topics(), index, frontier, kafka);
    }

    @Override
    public void close() {
        follower.close();
        fleet.close();
        fetcher.close();
        kafka.close();
        admin.close();
        index.close();
    }
}

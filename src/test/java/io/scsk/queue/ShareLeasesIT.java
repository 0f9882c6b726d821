package io.scsk.queue;

import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.testing.TestQueue;
import io.scsk.testing.TopicReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class ShareLeasesIT {
    private static final int WORKERS = 8;

    /** With the client's default fetch wait, the dead workers' open fetches use up the record's deliveries. */
    @Test
    void aJobOutlivesAFleetThatIsKilledAtOnce() throws Exception {
        try (TestQueue queue = TestQueue.create()) {
            queue.admin().prepareLongLane();
            queue.send(new ProducerRecord<>(queue.topics().longJobs(), new byte[1]));
            Process fleet = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            System.getProperty("java.class.path"),
                            Fleet.class.getName(),
                            queue.settings().clients().bootstrapServers(),
                            queue.topics().prefix())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                TestQueue.patiently("the fleet")
                        .until(() -> queue.admin().workers().size() == WORKERS);
                assertThat(fleet.inputReader().readLine()).isEqualTo("holding");
            } finally {
                fleet.destroyForcibly().waitFor();
            }
            TestQueue.patiently("the fleet's end")
                    .until(() -> queue.admin().workers().isEmpty());

            assertThat(queue.admin().backlog().longLane()).isEqualTo(1);
            ShareLeases survivor = new ShareLeases(queue.settings(), "survivor", new Semaphore(1));
            assertThat(survivor.take(TopicReader.PATIENCE)).isPresent();
            survivor.leave();
        }
    }

    /** The asking slots of many workers, in one process so that one signal kills them all in the same instant. */
    static final class Fleet {
        private Fleet() {}

        public static void main(String[] arguments) throws InterruptedException {
            QueueSettings settings = QueueSettings.from(TestQueue.config(
                    Map.of("kafka.bootstrap.servers", arguments[0], "scsk.topics.prefix", arguments[1])));
            for (int number = 0; number < WORKERS; number++) {
                String clientId = new WorkerInfo("worker-" + number, 1).clientId("slot");
                new Thread(() -> hold(new ShareLeases(settings, clientId, new Semaphore(1)))).start();
                // Out of step, as real workers are.
                Thread.sleep(137);
            }
        }

        private static void hold(ShareLeases leases) {
            try {
                Lease lease = leases.take(Duration.ofMinutes(2)).orElseThrow();
                System.out.println("holding");
                while (lease.isHeld()) {
                    Thread.sleep(500);
                    lease.renew();
                }
            } catch (QueueException | InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}

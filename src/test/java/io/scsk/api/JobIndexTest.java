package io.scsk.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.api.JobEntry.Claim;
import io.scsk.api.JobEntry.Outcome;
import io.scsk.api.JobEntry.Report;
import io.scsk.api.JobEntry.Submission;
import io.scsk.job.Measures;
import io.scsk.job.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobIndexTest {
    /** Several slices of a walk. */
    private static final int MANY = 5000;

    private static final Set<Stage> ANY = EnumSet.allOf(Stage.class);

    private JobIndex index;

    @BeforeEach
    void open(@TempDir Path folder) {
        index = new JobIndex(folder);
    }

    @AfterEach
    void close() {
        index.close();
    }

    private static Position at(int partition, long offset, long time) {
        return new Position(partition, offset, time, 1);
    }

    private static UnaryOperator<JobEntry> job(Position at, String fingerprint) {
        return entry -> entry.with(new Submission(at, fingerprint, null));
    }

    private static UnaryOperator<JobEntry> result(Position at, Status status) {
        return entry -> entry.with(new Outcome(at, status, null, null, null, "w", 1));
    }

    private static Report running(long offset, int length) {
        return new Report(at(0, offset, 0), true, true, "search", new Measures(length, 1, offset, 0, 0, 0, 0), "w", 1);
    }

    private void addMany() {
        for (int n = 0; n < MANY; n++) {
            index.update("job-" + n, job(at(0, n, n), "f"));
        }
    }

    private List<String> allPages(Set<Stage> stages, String text, int limit) {
        List<String> ids = new ArrayList<>();
        String from = null;
        do {
            JobIndex.Page page = index.list(stages, text, from, limit);
            page.entries().forEach(entry -> ids.add(entry.id()));
            from = page.next();
        } while (from != null);
        return ids;
    }

    @Test
    void theOrderOfReadingChangesNothing() {
        List<UnaryOperator<JobEntry>> records = new ArrayList<>(List.of(
                job(at(1, 5, 100), "first"),
                job(at(0, 0, 101), "later, in another partition"),
                result(at(0, 7, 300), Status.FEASIBLE),
                result(at(0, 8, 200), Status.OPTIMAL),
                entry -> entry.with(running(3, 10)),
                entry -> entry.cancelledAt(at(0, 0, 150))));
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            String id = "job-" + round;
            Collections.shuffle(records, random);
            records.forEach(record -> index.update(id, record));

            assertThat(index.get(id).submission().fingerprint()).isEqualTo("first");
            assertThat(index.get(id).stage()).isEqualTo(Stage.FEASIBLE);
        }
        assertThat(index.counts().values().stream().filter(count -> count != 0)).containsExactly(100L);
        assertThat(allPages(ANY, "", 7)).hasSize(100).doesNotHaveDuplicates();
        assertThat(index.running()).isEmpty();
    }

    @Test
    void pagesAndFiltersReachAcrossSlices() {
        addMany();
        index.update("job-1", result(at(0, 0, MANY), Status.FAILED));

        assertThat(allPages(ANY, "", 1000))
                .isEqualTo(IntStream.range(0, MANY)
                        .mapToObj(n -> "job-" + (MANY - 1 - n))
                        .toList());
        assertThat(allPages(Set.of(Stage.FAILED), "", 10)).containsExactly("job-1");
        assertThat(allPages(ANY, "999", 2)).containsExactly("job-4999", "job-3999", "job-2999", "job-1999", "job-999");
    }

    @Test
    void aSweepDropsWhatKafkaDeleted() {
        addMany();
        index.update("job-1", result(at(0, MANY, MANY), Status.OPTIMAL));
        index.report("job-2", running(0, 10));

        for (Optional<String> from = Optional.of(""); from.isPresent(); ) {
            from = index.sweep(from.get(), (source, at) -> at.offset() >= MANY - 1);
        }

        assertThat(allPages(ANY, "", 10)).containsExactly("job-1", "job-4999");
        assertThat(index.get("job-1").submission()).isNull();
        assertThat(index.get("job-2")).isEqualTo(JobEntry.blank("job-2"));
        assertThat(index.history("job-2")).isEmpty();
        assertThat(index.counts()).containsEntry(Stage.QUEUED, 1L).containsEntry(Stage.RUNNING, 0L);
    }

    @Test
    void historiesOfSimilarIdsStayApart() {
        index.report("a", running(0, 10));
        index.report("a0", running(1, 20));
        index.report("a", running(2, 10));
        index.report("a", running(3, 9));

        assertThat(index.history("a")).map(JobIndex.Point::length).containsExactly(10, 9);
        assertThat(index.get("a").exists()).isFalse();
    }

    @Test
    void aClaimThatNoJobFollowedLapses() {
        long lifetime = JobEntry.CLAIM_LIFETIME.toMillis();
        JobEntry claimed = JobEntry.blank("a").with(new Claim(at(0, 0, 0), "first"));

        assertThat(claimed.with(new Claim(at(0, 1, lifetime), "second"))).isEqualTo(claimed);
        assertThat(claimed.with(new Claim(at(0, 1, lifetime + 1), "second"))
                        .claim()
                        .fingerprint())
                .isEqualTo("second");
    }

    @Test
    void aWatcherHearsNothingOnceItHasLeft() {
        List<Stage> heard = new ArrayList<>();
        index.update("a", job(at(0, 0, 0), "f"));
        Runnable leave = index.watch("a", entry -> heard.add(entry.stage()));
        index.report("a", running(0, 10));
        leave.run();
        index.update("a", result(at(0, 0, 0), Status.OPTIMAL));

        assertThat(heard).containsExactly(Stage.QUEUED, Stage.RUNNING);
    }
}

package io.scsk.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scsk.job.Answer;
import io.scsk.job.JobProgress;
import io.scsk.job.Measures;
import io.scsk.job.ProgressJson;
import io.scsk.job.Result;
import io.scsk.job.ResultJson;
import io.scsk.job.Status;
import io.scsk.problem.Layout;
import io.scsk.queue.JobRecords;
import io.scsk.queue.Topics;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Records as workers and outside clients write them, for tests that choose their content and their order. */
record Messages(Topics topics) {
    ProducerRecord<byte[], byte[]> job(String key, String json) {
        return new ProducerRecord<>(
                topics.jobs(), key == null ? null : JobRecords.key(key), json == null ? null : json.getBytes(UTF_8));
    }

    ProducerRecord<byte[], byte[]> optimal(String id, String superstring) {
        Layout layout = new Layout(superstring, new int[] {0}, null);
        Answer answer = new Answer(layout, layout.length(), "subset-dp", 1.5);
        return result(new Result(id, Status.OPTIMAL, answer, null, null, "w1", 1, List.of()));
    }

    ProducerRecord<byte[], byte[]> result(Result result) {
        return new ProducerRecord<>(topics.results(), JobRecords.key(result.id()), ResultJson.write(result));
    }

    ProducerRecord<byte[], byte[]> progress(String id, JobProgress.State state, int millis, int length, int bound) {
        Measures measures = new Measures(length, bound, millis, 1000, 7, 8, 9);
        JobProgress progress = new JobProgress(id, state, "search", measures, "w1", 1, Instant.now());
        return new ProducerRecord<>(topics.progress(), JobRecords.key(id), ProgressJson.write(progress));
    }
}

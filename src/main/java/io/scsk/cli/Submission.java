package io.scsk.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.scsk.job.Job;
import io.scsk.job.JobError;
import io.scsk.job.JobJson;
import io.scsk.job.Result;
import io.scsk.job.Status;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Sends the jobs of one file to the API, and reports on each in the file's order. */
final class Submission {
    private static final int MAX_JOBS_A_REQUEST = 1000;
    private static final int MAX_BYTES_A_REQUEST = 1 << 20;

    private record Outgoing(int index, String id, Job job) {}

    private final Input input;
    private final ApiClient api;
    private final Terminal terminal;
    private final ResultPrinter printer;
    private final Map<Integer, Result> rejections = new HashMap<>();
    private final Queue<String> unfinished = new ConcurrentLinkedQueue<>();

    /** The jobs before this index have been accepted or rejected. */
    private int sent;

    Submission(Input input, ApiClient api, Terminal terminal, ResultPrinter printer) {
        this.input = input;
        this.api = api;
        this.terminal = terminal;
        this.printer = printer;
        printer.includeInJson(input.warnings());
    }

    /** Makes the ids of one submission differ from those of any other of the same file. */
    static String freshIdSuffix() {
        return "-" + UUID.randomUUID().toString().replace("-", "").substring(0, 12);
    }

    /** Prints each accepted id as soon as Kafka has its job, so that a later failure loses none. */
    void sendAndPrintIds() throws Refusal {
        for (int index = 0; index < input.size(); index++) {
            if (index == sent) {
                terminal.flush();
                sendSome();
            }
            Result rejection = rejections.get(index);
            if (rejection != null) {
                printer.print(rejection, null);
            } else if (printer.isJson()) {
                terminal.printLine(JsonNodeFactory.instance
                        .objectNode()
                        .put("id", unfinished.remove())
                        .toString());
            } else {
                terminal.printLine(unfinished.remove());
            }
        }
    }

    /** Returns the ids that were accepted. */
    List<String> send() throws Refusal {
        while (sent < input.size()) {
            sendSome();
        }
        return List.copyOf(unfinished);
    }

    void awaitAndPrintResults() throws Refusal {
        try (ProgressLine progress = printer.openProgress()) {
            for (int index = 0; index < input.size(); index++) {
                Result rejection = rejections.get(index);
                if (rejection != null) {
                    printer.print(rejection, null);
                    printer.flush();
                    continue;
                }
                String batch = input.isBatch() ? index + " of " + input.size() + " jobs done; " : "";
                Result result =
                        api.await(unfinished.element(), status -> progress.show(() -> batch + status.describe()));
                unfinished.remove();
                progress.clear();
                boolean needsJob = printer.isForPerson();
                printer.print(result, needsJob && input.get(index) instanceof Input.Ready ready ? ready.job() : null);
                printer.flush();
            }
        }
    }

    /** May be called from another thread, while the results are awaited. */
    void cancelUnfinished() {
        try {
            for (String id : unfinished) {
                api.cancel(id, true);
            }
        } catch (Refusal | Exit e) {
            terminal.error("cannot cancel: " + e.getMessage());
        }
    }

    private void sendSome() throws Refusal {
        List<Outgoing> jobs = new ArrayList<>();
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (; sent < input.size() && jobs.size() < MAX_JOBS_A_REQUEST && body.size() < MAX_BYTES_A_REQUEST; sent++) {
            Input.Item item = input.get(sent);
            if (item instanceof Input.Ready ready) {
                jobs.add(new Outgoing(sent, ready.id(), ready.job()));
                body.writeBytes(JobJson.write(ready.job()));
                body.write('\n');
            } else if (item instanceof Input.Refused refused) {
                rejections.put(sent, refused.result());
            }
        }
        // The API takes a request whole or not at all, so the job at fault is found by sending each alone.
        if (jobs.size() > 1 && post(body.toByteArray()).isEmpty()) {
            jobs.forEach(job -> unfinished.add(job.id()));
            return;
        }
        for (Outgoing job : jobs) {
            post(JobJson.write(job.job())).ifPresentOrElse(error -> reject(job, error), () -> unfinished.add(job.id()));
        }
    }

    private Optional<JobError> post(byte[] body) throws Refusal {
        try {
            api.submit(body);
            return Optional.empty();
        } catch (Refusal refusal) {
            if (!refusal.isAboutTheJob()) {
                throw refusal;
            }
            return Optional.of(new JobError(refusal.code(), refusal.getMessage()));
        }
    }

    private void reject(Outgoing job, JobError error) {
        rejections.put(job.index(), new Result(job.id(), Status.REJECTED, null, null, error, null, 1, List.of()));
    }
}

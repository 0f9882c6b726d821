package io.scsk.cli;

import io.scsk.job.Rejection;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        header = "Run a Kafka broker, a worker and the API in one process, on loopback.",
        description = "With FILE, it sends the jobs through the queue, prints the results and exits; Ctrl-C cancels"
                + " them and prints the best answers. Without FILE, it stays up until Ctrl-C.",
        abbreviateSynopsis = true,
        footer = "%nExamples:%n  scsk local reads.fasta -k 2%n  scsk local --data queue --port 8080")
final class LocalCommand implements Callable<Integer> {
    private static final Duration API_PATIENCE = Duration.ofMinutes(2);
    private static final int CANCEL_PATIENCE_SECONDS = 20;

    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", arity = "0..1", description = FileOptions.FILE_HELP)
    @Nullable
    String file;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Keep jobs and results here, for the next start. Default: SCSK_LOCAL_DATA, or a temporary"
                    + " folder.")
    @Nullable
    Path data;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The HTTP port; 0 takes a free one. Default: QUARKUS_HTTP_PORT, or 8080, or 0 with FILE.")
    @Nullable
    Integer port;

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            description = "Kafka's port; its controller takes N+1. Default: SCSK_LOCAL_KAFKA_PORT, or 9092, or a free"
                    + " pair with FILE.")
    @Nullable
    Integer kafkaPort;

    @Option(names = "--no-worker", description = "Leave the jobs to workers that are started apart.")
    boolean noWorker;

    @Mixin
    JobOptions jobOptions = new JobOptions();

    @Mixin
    FileOptions fileOptions = new FileOptions();

    @Mixin
    OutputOptions outputOptions = new OutputOptions();

    LocalCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws Rejection, IOException {
        Server.checkRange("--port", port, 0, ServerOptions.MAX_PORT);
        Server.checkRange("--kafka-port", kafkaPort, 0, ServerOptions.MAX_PORT - 1);
        Server.set(LocalStack.DATA, data);
        Server.set(LocalStack.HTTP_PORT, port);
        Server.set(LocalStack.KAFKA_PORT, kafkaPort);
        Server.set(LocalStack.WORKER, noWorker ? false : null);
        return file == null ? stayUp() : runFile(file);
    }

    private int stayUp() throws IOException {
        if (!jobOptions.isEmpty() || !fileOptions.isEmpty()) {
            throw Exit.badInput("the options of a job or a file need a FILE");
        }
        try (StopSignal stop = new StopSignal();
                LocalStack stack = LocalStack.start(false, terminal)) {
            return Server.serveDuring(() -> {
                terminal.note("scsk is up; Ctrl-C stops it\n" + stack.describe());
                stop.await();
                return Exit.OK;
            });
        }
    }

    private int runFile(String path) throws Rejection, IOException {
        ResultPrinter printer = new ResultPrinter(terminal, outputOptions);
        Input input = Input.read(path, jobOptions, fileOptions, Submission.freshIdSuffix(), terminal);
        if (!input.isBatch() && input.get(0) instanceof Input.Refused refused) {
            printer.print(refused.result(), null);
            return printer.finish();
        }
        if (!outputOptions.quiet) {
            terminal.note("starting Kafka" + (noWorker ? "" : ", a worker") + " and the API");
        }
        try (StopSignal stop = new StopSignal();
                LocalStack stack = LocalStack.start(true, terminal)) {
            Http http = new Http(stack.url(), stack.token());
            ApiClient api = new ApiClient(http, new Retries(API_PATIENCE, http.base(), terminal));
            Submission submission = new Submission(input, api, terminal, printer);
            return Server.serveDuring(() -> {
                if (noWorker) {
                    terminal.note("waiting for a worker\n" + stack.describe());
                }
                return Exit.worse(passThrough(submission, stop), printer.exitCode());
            });
        }
    }

    /** The waiting has a thread of its own, so that this one is free to cancel, and to give up if no worker answers. */
    private int passThrough(Submission submission, StopSignal stop) {
        try {
            if (stop.isRequested()) {
                throw Exit.failure("stopped before any job was sent");
            }
            submission.send();
            CompletableFuture<Void> printed = CompletableFuture.runAsync(() -> awaitResults(submission), task -> {
                Thread thread = new Thread(task, "results");
                thread.setDaemon(true);
                thread.start();
            });
            stop.awaitOr(printed);
            if (!printed.isDone()) {
                submission.cancelUnfinished();
            }
            printed.orTimeout(CANCEL_PATIENCE_SECONDS, TimeUnit.SECONDS).join();
            return Exit.OK;
        } catch (CompletionException e) {
            boolean isLate = e.getCause() instanceof TimeoutException;
            return RootCommand.explain(isLate ? Exit.failure("no worker answered the cancellation") : e, terminal);
        } catch (Refusal | Exit e) {
            return RootCommand.explain(e, terminal);
        }
    }

    private static void awaitResults(Submission submission) {
        try {
            submission.awaitAndPrintResults();
        } catch (Refusal refusal) {
            throw refusal.toExit();
        }
    }
}

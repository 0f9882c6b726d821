package io.scsk.cli;

import io.scsk.job.Rejection;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        header = "Solve a file in this process, with no Kafka and no HTTP.",
        description = "Ctrl-C stops the search and prints the best answer so far.",
        abbreviateSynopsis = true,
        footer = "%nExamples:%n  scsk solve reads.fasta -k 2 --time 30%n  scsk solve jobs.jsonl --json > results.jsonl")
final class SolveCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = FileOptions.FILE_HELP)
    String file = "";

    @Mixin
    JobOptions jobOptions = new JobOptions();

    @Mixin
    FileOptions fileOptions = new FileOptions();

    @Mixin
    OutputOptions outputOptions = new OutputOptions();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use; a batch solves N jobs at a time. Default: every processor.")
    int threads = Runtime.getRuntime().availableProcessors();

    SolveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws Rejection {
        if (threads < 1) {
            throw Exit.badInput("--threads must be at least 1, but is " + threads);
        }
        ResultPrinter printer = new ResultPrinter(terminal, outputOptions);
        Input input = Input.read(file, jobOptions, fileOptions, "", terminal);
        printer.includeInJson(input.warnings());
        try (StopSignal stop = new StopSignal();
                ProgressLine progress = printer.openProgress()) {
            new SolveRun(input, threads, stop, progress).printTo(printer);
        }
        return printer.finish();
    }
}

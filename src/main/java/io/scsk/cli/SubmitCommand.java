package io.scsk.cli;

import io.scsk.job.Rejection;
import io.scsk.job.Text;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        header = "Send a file's jobs to the API and print their ids.",
        abbreviateSynopsis = true,
        footer = "%nExample:%n  scsk submit reads.fasta -k 2 --wait --url http://127.0.0.1:8080")
final class SubmitCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = FileOptions.FILE_HELP)
    String file = "";

    @Option(
            names = "--wait",
            description = "Follow the progress and print the results. Ctrl-C leaves the jobs running.")
    boolean waits;

    @Mixin
    JobOptions jobOptions = new JobOptions();

    @Mixin
    FileOptions fileOptions = new FileOptions();

    @Mixin
    OutputOptions outputOptions = new OutputOptions();

    @Mixin
    ClientOptions clientOptions = new ClientOptions();

    SubmitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws Rejection, Refusal {
        if (!waits && (outputOptions.fasta || outputOptions.align)) {
            throw Exit.badInput("--fasta and --align print results, so they need --wait");
        }
        ResultPrinter printer = new ResultPrinter(terminal, outputOptions);
        ApiClient api = clientOptions.connect(terminal, waits);
        Input input = Input.read(file, jobOptions, fileOptions, Submission.freshIdSuffix(), terminal);
        Submission submission = new Submission(input, api, terminal, printer);
        if (waits) {
            tellIds(submission.send());
            submission.awaitAndPrintResults();
        } else {
            submission.sendAndPrintIds();
        }
        return printer.finish();
    }

    // Whoever stops waiting needs the id to come back.
    private void tellIds(List<String> ids) {
        if (!ids.isEmpty() && !outputOptions.quiet) {
            String which = ids.size() == 1
                    ? ids.get(0)
                    : ids.size() + " jobs, from " + ids.get(0) + " to " + ids.get(ids.size() - 1);
            terminal.note("submitted " + Text.printable(which));
        }
    }
}

package io.scsk.cli;

import io.scsk.job.Job;
import io.scsk.job.Result;
import io.scsk.job.Text;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        header = "Print a job's result.",
        abbreviateSynopsis = true,
        footer = "%nExample:%n  scsk result run-7 --wait --fasta > superstring.fasta")
final class ResultCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "ID", description = "The job's id.")
    String id = "";

    @Option(names = "--wait", description = "Follow the progress until there is a result.")
    boolean waits;

    @Mixin
    OutputOptions outputOptions = new OutputOptions();

    @Mixin
    ClientOptions clientOptions = new ClientOptions();

    ResultCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws Refusal {
        ResultPrinter printer = new ResultPrinter(terminal, outputOptions);
        ApiClient api = clientOptions.connect(terminal, waits);
        Result result = api.result(id).orElse(null);
        if (result == null && !waits) {
            throw Exit.failure("job " + Text.quote(id) + " has no result yet ("
                    + api.status(id).describe() + "); --wait waits for it");
        }
        if (result == null) {
            try (ProgressLine progress = printer.openProgress()) {
                result = api.await(id, status -> progress.show(status::describe));
            }
        }
        Job job =
                printer.isForPerson() && result.answer() != null ? api.input(id).orElse(null) : null;
        printer.print(result, job);
        return printer.finish();
    }
}

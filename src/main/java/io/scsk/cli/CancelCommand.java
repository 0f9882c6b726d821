package io.scsk.cli;

import io.scsk.job.Text;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        header = "Cancel a job.",
        description = "A running job ends with its best answer so far, which 'scsk result' prints.",
        abbreviateSynopsis = true,
        footer = "%nExample:%n  scsk cancel run-7 && scsk result run-7 --wait")
final class CancelCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "ID", description = "The job's id.")
    String id = "";

    @Option(names = "--json", description = "Print the job's status as one line of JSON.")
    boolean json;

    @Mixin
    ClientOptions clientOptions = new ClientOptions();

    CancelCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws Refusal {
        JobStatus status = clientOptions.connect(terminal, false).cancel(id, false);
        String outcome = status.isDone() ? " has ended as " + status.stage() : " is being cancelled";
        terminal.printLine(json ? status.json().toString() : Text.printable(id + outcome));
        terminal.flush();
        return Exit.OK;
    }
}

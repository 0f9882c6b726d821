package io.scsk.cli;

import io.scsk.format.Fasta;
import io.scsk.job.Answer;
import io.scsk.job.Job;
import io.scsk.job.Result;
import io.scsk.job.ResultJson;
import io.scsk.job.Status;
import io.scsk.job.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints results in the chosen form, tells of errors and warnings on standard error, and keeps the exit code. */
final class ResultPrinter {
    private final Terminal terminal;
    private final OutputOptions options;
    private List<String> fileWarnings = List.of();
    private boolean hasPrinted;
    private int exitCode = Exit.OK;

    ResultPrinter(Terminal terminal, OutputOptions options) {
        if ((options.json ? 1 : 0) + (options.fasta ? 1 : 0) + (options.align ? 1 : 0) > 1) {
            throw Exit.badInput("--json, --fasta and --align exclude each other");
        }
        this.terminal = terminal;
        this.options = options;
    }

    boolean isJson() {
        return options.json;
    }

    boolean isForPerson() {
        return !options.json && !options.fasta;
    }

    ProgressLine openProgress() {
        return new ProgressLine(terminal, !options.quiet);
    }

    /** Warnings that standard error has shown already, but that a program which reads the JSON should see too. */
    void includeInJson(List<String> warnings) {
        fileWarnings = warnings;
    }

    void print(Result result, @Nullable Job job) {
        exitCode = Exit.worse(exitCode, Exit.codeOf(result));
        if (options.json) {
            List<String> warnings = new ArrayList<>(fileWarnings);
            warnings.addAll(result.warnings());
            terminal.printLine(ResultJson.write(result.withWarnings(warnings)));
        } else if (options.fasta) {
            printFasta(result);
        } else if (result.status() != Status.REJECTED) {
            if (hasPrinted) {
                terminal.printLine("");
            }
            new Report(terminal, options.align).print(result, job);
            hasPrinted = true;
        }
        if (!result.warnings().isEmpty() || result.error() != null) {
            terminal.flush();
        }
        result.warnings().forEach(warning -> terminal.warn("job " + Text.quote(result.id()) + ": " + warning));
        if (result.error() != null) {
            terminal.error(result.status() + " " + Text.quote(result.id()) + ": "
                    + result.error().message());
        }
    }

    private void printFasta(Result result) {
        Answer answer = result.answer();
        if (answer == null) {
            return;
        }
        if (Fasta.canHold(answer.layout().superstring())) {
            terminal.printLine(Fasta.write(result).stripTrailing());
        } else {
            terminal.error("the superstring of " + Text.quote(result.id())
                    + " has blanks or marks that FASTA cannot hold; use --json");
            exitCode = Exit.worse(exitCode, Exit.BAD_INPUT);
        }
    }

    void flush() {
        terminal.flush();
    }

    int exitCode() {
        return exitCode;
    }

    /** Flushes, and returns the exit code for all that was printed. */
    int finish() {
        flush();
        return exitCode;
    }
}

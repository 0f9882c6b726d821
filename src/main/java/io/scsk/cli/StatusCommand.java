package io.scsk.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.scsk.job.JobProgress;
import io.scsk.job.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        header = "Show where a job stands, or list the newest jobs.",
        abbreviateSynopsis = true,
        footer = "%nExamples:%n  scsk status run-7%n  scsk status --state running")
final class StatusCommand implements Callable<Integer> {
    private static final int MAX_PAGE = 1000;
    private static final List<String> HEADINGS =
            List.of("ID", "STATUS", "STRINGS", "K", "LENGTH", "BOUND", "SUBMITTED");

    private final Terminal terminal;

    @Parameters(paramLabel = "ID", arity = "0..1", description = "The job's id. Without it, jobs are listed.")
    @Nullable
    String id;

    @Option(names = "--state", paramLabel = "STATE", description = "List only queued, running or done jobs.")
    JobProgress.@Nullable State state;

    @Option(names = "--limit", paramLabel = "N", description = "List at most N jobs. Default: 20.")
    int limit = 20;

    @Option(names = "--json", description = "Print each job's status as one line of JSON.")
    boolean json;

    @Mixin
    ClientOptions clientOptions = new ClientOptions();

    StatusCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws Refusal {
        Server.checkRange("--limit", limit, 1, Integer.MAX_VALUE);
        ApiClient api = clientOptions.connect(terminal, false);
        List<JobStatus> jobs = id == null ? list(api) : List.of(api.status(id));
        if (json) {
            jobs.forEach(job -> terminal.printLine(job.json().toString()));
        } else if (id == null) {
            printTable(jobs);
        } else {
            printFacts(jobs.get(0));
        }
        terminal.flush();
        return Exit.OK;
    }

    private List<JobStatus> list(ApiClient api) throws Refusal {
        List<JobStatus> jobs = new ArrayList<>();
        String cursor = "";
        do {
            JsonNode page = api.list("limit=" + Math.min(limit - jobs.size(), MAX_PAGE)
                    + (state == null ? "" : "&state=" + state)
                    + (cursor.isEmpty() ? "" : "&cursor=" + ApiClient.encode(cursor)));
            page.path("jobs").forEach(job -> jobs.add(new JobStatus(job)));
            cursor = page.path("next").asText("");
        } while (!cursor.isEmpty() && jobs.size() < limit);
        if (!cursor.isEmpty()) {
            terminal.note("These are the newest " + limit + " jobs; --limit shows more.");
        }
        return jobs;
    }

    private void printTable(List<JobStatus> jobs) {
        List<List<String>> rows = Stream.concat(
                        Stream.of(HEADINGS), jobs.stream().map(StatusCommand::cellsOf))
                .toList();
        int[] widths = new int[HEADINGS.size()];
        for (List<String> row : rows) {
            Arrays.setAll(widths, column -> Math.max(widths[column], Glyphs.width(row.get(column))));
        }
        for (List<String> row : rows) {
            terminal.printLine(IntStream.range(0, widths.length)
                    .mapToObj(column -> Glyphs.pad(row.get(column), widths[column]))
                    .collect(Collectors.joining("  "))
                    .stripTrailing());
        }
    }

    private static List<String> cellsOf(JobStatus job) {
        return Stream.of(
                        job.text("id"),
                        job.stage(),
                        job.text("stringCount"),
                        job.text("k"),
                        job.text("length"),
                        job.text("lowerBound"),
                        job.text("submittedAt").replaceFirst("\\.\\d+Z$", "Z"))
                .map(cell -> cell.isEmpty() ? "-" : Text.printable(cell))
                .toList();
    }

    private void printFacts(JobStatus job) {
        fact("status", job.describe());
        fact("job", job.text("id"));
        fact("strings", job.text("stringCount"));
        fact("K", job.text("k"));
        fact("length", job.text("length"));
        fact("lower bound", job.text("lowerBound"));
        fact("stopped by", job.text("stoppedBy"));
        fact("error", job.json().path("error").path("message").asText(""));
        fact("worker", job.text("worker"));
        fact("attempt", job.text("attempt"));
        fact("submitted", job.text("submittedAt"));
        fact("finished", job.text("finishedAt"));
    }

    private void fact(String label, String value) {
        if (!value.isEmpty()) {
            Report.fact(terminal, label, value);
        }
    }
}

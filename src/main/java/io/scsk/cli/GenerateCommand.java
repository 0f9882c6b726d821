package io.scsk.cli;

import io.scsk.format.Fasta;
import io.scsk.generator.Family;
import io.scsk.job.Job;
import io.scsk.job.JobJson;
import io.scsk.job.JobOverrides;
import io.scsk.job.Rejection;
import io.scsk.job.Text;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        header = "Write seeded instances for trials and load tests.",
        description = "The same options always give the same output. Job options go into the jobs, as JSON.",
        abbreviateSynopsis = true,
        footer = "%nExamples:%n  scsk generate reads --count 1000 --format fasta > reads.fasta%n"
                + "  scsk generate random_dna --count 10 --jobs 20000 -k 1 > jobs.jsonl")
final class GenerateCommand implements Callable<Integer> {
    enum Form {
        LINES,
        FASTA,
        JSON,
        JSONL
    }

    private final Terminal terminal;

    @Parameters(
            paramLabel = "FAMILY",
            arity = "0..1",
            description = "reads (the default), random_dna, binary, mixed, periodic or permutations.")
    String familyId = Family.READS.id();

    @Option(
            names = {"-n", "--count"},
            paramLabel = "N",
            description = "Strings in each instance. Default: 20.")
    int count = 20;

    @Option(names = "--length", paramLabel = "N", description = "Letters in each string. Default: by the family.")
    @Nullable
    Integer length;

    @Option(names = "--seed", paramLabel = "N", description = "The first instance's seed; the next adds 1. Default: 1.")
    long seed = 1;

    @Option(names = "--jobs", paramLabel = "N", description = "Instances to write, as JSON Lines. Default: 1.")
    int jobs = 1;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "lines, fasta, json or jsonl. Default: lines, or JSON with --jobs or a job option.")
    @Nullable
    Form form;

    @Mixin
    JobOptions jobOptions = new JobOptions();

    GenerateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws Rejection {
        if (jobs < 1) {
            throw Exit.badInput("--jobs must be at least 1, but is " + jobs);
        }
        boolean needsJson = jobs > 1 || !jobOptions.isEmpty();
        if (form == Form.JSON || form == Form.JSONL || (form == null && needsJson)) {
            printJobs();
        } else if (needsJson) {
            throw Exit.badInput("only JSON can hold several jobs or a job's options; pass --format jsonl");
        } else {
            printStrings(generate(seed));
        }
        terminal.flush();
        return Exit.OK;
    }

    private void printJobs() throws Rejection {
        JobOverrides overrides = jobOptions.overrides();
        for (int line = 1; line <= jobs; line++) {
            Job job = overrides.applyTo(Job.of(generate(seed + line - 1), 0));
            terminal.printLine(JobJson.write(jobs > 1 && job.id() != null ? job.withId(job.id() + "-" + line) : job));
        }
    }

    private void printStrings(List<String> strings) {
        for (int index = 0; index < strings.size(); index++) {
            String string = strings.get(index);
            terminal.printLine(
                    form == Form.FASTA
                            ? Fasta.write(familyId + "_" + index, string).stripTrailing()
                            : string);
        }
    }

    private List<String> generate(long instanceSeed) {
        Family family = Family.byId(familyId)
                .orElseThrow(() -> Exit.badInput("the family must be one of "
                        + Arrays.stream(Family.values()).map(Family::id).toList() + ", but is "
                        + Text.quote(familyId)));
        try {
            return length == null ? family.generate(count, instanceSeed) : family.generate(count, length, instanceSeed);
        } catch (IllegalArgumentException e) {
            throw Exit.badInput(String.valueOf(e.getMessage()));
        }
    }
}

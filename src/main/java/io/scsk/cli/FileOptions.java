package io.scsk.cli;

import io.scsk.format.ReadOptions;
import io.scsk.job.Rejection;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options that say how to read a file. */
final class FileOptions {
    static final String FILE_HELP = "FASTA, FASTQ, one string a line, CSV, TSV, a JSON job or JSON Lines of jobs,"
            + " gzipped or not. - reads standard input.";

    private final Map<String, String> given = new LinkedHashMap<>();

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "fasta, fastq, lines, csv, tsv, json or jsonl. Default: the content decides.")
    void format(String value) {
        given.put("format", value);
    }

    @Option(
            names = "--column",
            paramLabel = "NAME|N",
            description = "The column of a CSV or TSV file, by its heading or its number from 1.")
    void column(String value) {
        given.put("column", value);
    }

    @Option(names = "--header", description = "Skip the first line of a list or table. --header=false reads it.")
    void header(boolean value) {
        given.put("header", Boolean.toString(value));
    }

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Such as utf-8, utf-16le, windows-1252 or shift_jis. Default: the content decides.")
    void encoding(String value) {
        given.put("encoding", value);
    }

    @Option(names = "--keep-case", description = "Do not upper-case the letters of FASTA and FASTQ.")
    void keepCase(boolean value) {
        given.put("keep-case", Boolean.toString(value));
    }

    boolean isEmpty() {
        return given.isEmpty();
    }

    ReadOptions readOptions() throws Rejection {
        ReadOptions options = ReadOptions.DEFAULTS;
        for (Map.Entry<String, String> option : given.entrySet()) {
            options = options.with(option.getKey(), option.getValue());
        }
        return options;
    }
}

package io.scsk.cli;

import picocli.CommandLine.Option;

/** The options that say how to print results. */
final class OutputOptions {
    @Option(names = "--json", description = "Print each result as one line of JSON.")
    boolean json;

    @Option(names = "--fasta", description = "Print each superstring as a FASTA record.")
    boolean fasta;

    @Option(names = "--align", description = "Print the alignment however large it is.")
    boolean align;

    @Option(
            names = {"-q", "--quiet"},
            description = "Show no progress.")
    boolean quiet;
}

package io.scsk.format;

import java.util.Locale;

enum Format {
    /** Decided by the content. */
    AUTO,
    FASTA,
    FASTQ,
    LINES,
    CSV,
    TSV,
    JSON,
    JSONL;

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}

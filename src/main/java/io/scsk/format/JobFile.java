package io.scsk.format;

import io.scsk.job.ErrorCode;
import io.scsk.job.Job;
import io.scsk.job.Limits;
import io.scsk.job.Rejection;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * The jobs in a file: one, or many in JSON Lines.
 *
 * @param entries at least one, in the file's order
 * @param warnings each guess that reading had to make, with the option that settles it
 */
public record JobFile(List<Entry> entries, List<String> warnings) {
    /** One job. In a batch it is parsed when asked for, so a bad one does not take the others with it. */
    public interface Entry {
        /** The line on which the job begins, from 1. */
        int line();

        Job job() throws Rejection;
    }

    private record Parsed(int line, Job job) implements Entry {}

    /** Reads the stream to its end. The limit on bytes holds both before and after decompression. */
    public static JobFile read(InputStream in, ReadOptions options, Limits limits) throws IOException, Rejection {
        List<String> warnings = new ArrayList<>();
        String text = Decoder.decode(Unpacker.unpack(in, limits.maxBytes()), options.encoding, warnings);
        if (new Lines(text).nextFilled() == null) {
            throw new Rejection(ErrorCode.NO_STRINGS, "the file is empty");
        }
        Format format = chooseFormat(text, options, warnings);
        if (format == Format.JSON || format == Format.JSONL) {
            List<Entry> entries = JsonJobs.split(text, format == Format.JSONL, limits);
            if (entries.size() == 1) {
                entries = List.of(new Parsed(entries.get(0).line(), onlyJob(entries.get(0), text, options)));
            }
            return new JobFile(entries, List.copyOf(warnings));
        }
        Records records = new Records(limits, warnings);
        switch (format) {
            case FASTA -> FastaReader.read(text, options, records);
            case FASTQ -> FastqReader.read(text, options, records);
            case CSV, TSV -> TableReader.read(text, options, records);
            default -> ListReader.read(text, options, records);
        }
        Job job = records.toJob();
        return new JobFile(List.of(new Parsed(1, job)), List.copyOf(warnings));
    }

    public boolean isBatch() {
        return entries.size() > 1;
    }

    private static Format chooseFormat(String text, ReadOptions options, List<String> warnings) throws Rejection {
        Format given = options.format;
        if (options.column == null) {
            return given == Format.AUTO ? Detector.detect(text, warnings) : given;
        }
        if (given != Format.AUTO && given != Format.CSV && given != Format.TSV) {
            throw new Rejection(
                    ErrorCode.INVALID_VALUE, "--column is for CSV and TSV, but the format is " + given.id());
        }
        return Format.CSV;
    }

    private static Job onlyJob(Entry entry, String text, ReadOptions options) throws Rejection {
        try {
            return entry.job();
        } catch (Rejection rejection) {
            String advice = "";
            if (text.stripLeading().startsWith("[")) {
                advice = "; write {\"strings\": [...]} for one job, and one such object a line for many";
            }
            if (options.format == Format.AUTO && !text.contains("\"strings\"")) {
                advice += Detector.IF_A_LIST;
            }
            throw advice.isEmpty() ? rejection : new Rejection(rejection.code(), rejection.getMessage() + advice);
        }
    }
}

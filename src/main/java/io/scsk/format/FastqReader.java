package io.scsk.format;

import io.scsk.job.Rejection;
import io.scsk.job.Text;

/**
 * Reads FASTQ, wrapped or not. A quality line may begin with {@code @} or {@code +}, so only its length tells where a
 * record ends. Qualities are checked, since a wrong length betrays a damaged file, and then dropped.
 */
final class FastqReader {
    private final Lines lines;
    private final ReadOptions options;
    private boolean isFirstRecord = true;

    private FastqReader(String text, ReadOptions options) {
        this.lines = new Lines(text);
        this.options = options;
    }

    static void read(String text, ReadOptions options, Records records) throws Rejection {
        new FastqReader(text, options).readInto(records);
    }

    private void readInto(Records records) throws Rejection {
        for (String line; (line = lines.nextFilled()) != null; ) {
            // After the first record, only the blank tells a comment from a surplus line of qualities.
            if (isFirstRecord ? Sequences.isComment(line) : line.startsWith("# ")) {
                continue;
            }
            if (line.startsWith("@")) {
                int headerLine = lines.number();
                String sequence = readSequence(line);
                skipQualities(line, sequence.codePointCount(0, sequence.length()));
                records.add(headerLine, Sequences.nameIn(line), sequence);
                isFirstRecord = false;
            } else if (isFirstRecord) {
                records.skipTitle(lines.number(), line);
            } else {
                throw malformed("a FASTQ record must begin with \"@\", but this line is " + Text.quote(line));
            }
        }
        if (isFirstRecord) {
            throw malformed("the file ends, and no line began with \"@\" as a FASTQ record does");
        }
    }

    /** Reads up to and including the "+" line. */
    private String readSequence(String header) throws Rejection {
        StringBuilder sequence = new StringBuilder();
        String line = nextLine(header, "its \"+\" line");
        for (; !line.startsWith("+"); line = nextLine(header, "its \"+\" line")) {
            if (line.startsWith("@")) {
                throw malformed("a new record begins, but " + describe(header) + " has no \"+\" line and no qualities");
            }
            for (int at = 0, letter; at < line.length(); at += Character.charCount(letter)) {
                letter = line.codePointAt(at);
                if (!Sequences.isResidue(letter) && (Lines.isBlank(letter) || options.format != Format.FASTQ)) {
                    throw malformed("the sequence of " + describe(header) + " has the character "
                            + Text.quote(Character.toString(letter)));
                }
                Sequences.appendLetter(sequence, letter, options);
            }
        }
        String repeated = line.substring(1);
        if (!repeated.isEmpty()
                && !repeated.equals(header.substring(1))
                && !repeated.equals(Sequences.nameIn(header))) {
            throw malformed("the \"+\" line names " + Text.quote(repeated) + ", but belongs to " + describe(header));
        }
        return sequence.toString();
    }

    private void skipQualities(String header, int letters) throws Rejection {
        for (int seen = 0; seen < letters; ) {
            String line = nextLine(header, "its last quality (" + seen + " of " + letters + " were read)");
            if (seen + line.length() > letters) {
                // A line that overshoots and begins like a header is the next record, after too few qualities.
                int qualities = line.startsWith("@") ? seen : seen + line.length();
                throw malformed(describe(header) + " has " + letters + " letters but " + qualities + " qualities");
            }
            for (int at = 0; at < line.length(); at++) {
                if (line.charAt(at) < '!' || line.charAt(at) > '~') {
                    throw malformed("the qualities of " + describe(header) + " have the character "
                            + Text.quote(line.substring(at, at + 1)));
                }
            }
            seen += line.length();
        }
    }

    private String nextLine(String header, String awaited) throws Rejection {
        String line = lines.nextFilled();
        if (line == null) {
            throw malformed("the file ends inside " + describe(header) + ", before " + awaited);
        }
        return line;
    }

    private static String describe(String header) {
        return "the FASTQ record " + Text.quote(Sequences.nameIn(header));
    }

    private Rejection malformed(String why) {
        return lines.malformed(why + (isFirstRecord && options.format == Format.AUTO ? Detector.IF_A_LIST : ""));
    }
}

package io.scsk.format;

import io.scsk.job.Rejection;
import io.scsk.job.Text;

/** Reads FASTA, wrapped or not, with comment lines anywhere and a title above the first record. */
final class FastaReader {
    private FastaReader() {}

    static void read(String text, ReadOptions options, Records records) throws Rejection {
        Lines lines = new Lines(text);
        String name = null;
        int headerLine = 0;
        StringBuilder sequence = new StringBuilder();
        for (String line; (line = lines.nextFilled()) != null; ) {
            if (Sequences.isComment(line)) {
                continue;
            }
            if (line.startsWith(">")) {
                if (name != null) {
                    records.add(headerLine, name, sequence.toString());
                }
                name = Sequences.nameIn(line);
                headerLine = lines.number();
                sequence.setLength(0);
            } else if (name == null) {
                records.skipTitle(lines.number(), line);
            } else if (appendLetters(line, sequence, lines, options)) {
                records.warnOnce(
                        "blanks", () -> "line " + lines.number() + " has blanks inside a sequence; they were dropped");
            }
        }
        if (name == null) {
            throw lines.malformed("the file ends, and no line began with \">\" as a FASTA record does");
        }
        records.add(headerLine, name, sequence.toString());
    }

    /** Returns whether the line had blanks. */
    private static boolean appendLetters(String line, StringBuilder sequence, Lines lines, ReadOptions options)
            throws Rejection {
        boolean hasBlank = false;
        boolean hasDigit = false;
        for (int at = 0, letter; at < line.length(); at += Character.charCount(letter)) {
            letter = line.codePointAt(at);
            if (Lines.isBlank(letter)) {
                hasBlank = true;
            } else if (Sequences.isResidue(letter) || options.format == Format.FASTA) {
                hasDigit |= Character.isDigit(letter);
                Sequences.appendLetter(sequence, letter, options);
            } else if (letter == '>') {
                throw lines.malformed("a \">\" inside a FASTA sequence: is a line break missing before it?"
                        + " --format fasta takes it as a letter");
            } else {
                throw lines.malformed(Text.quote(Character.toString(letter)) + " is no letter of a FASTA sequence;"
                        + " --format fasta takes it as one" + Detector.IF_A_LIST);
            }
        }
        if (hasBlank && hasDigit) {
            throw lines.malformed("the sequence line " + Text.quote(line)
                    + " has both numbers and blanks; remove the position numbers or the blanks");
        }
        return hasBlank;
    }
}

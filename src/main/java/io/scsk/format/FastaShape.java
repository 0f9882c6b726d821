package io.scsk.format;

import io.scsk.job.Rejection;
import io.scsk.job.Text;
import java.util.List;

/** Tells FASTA from a plain list in which some strings begin with {@code >}, by what stands around those lines. */
final class FastaShape {
    /** No word is this long, and no FASTA writer wraps its lines shorter. */
    private static final int SEQUENCE_WIDTH = 30;

    private static final int MAX_TITLE_LINES = 5;

    private int titles;
    private boolean hasSequenceAsTitle;
    private int headers;
    private String firstHeader = "";
    private int firstHeaderLine;
    private int bodyLines;
    private boolean isNucleotides = true;
    private boolean hasWideLine;

    FastaShape(String text) {
        Lines lines = new Lines(text);
        for (String line; (line = lines.nextFilled()) != null; ) {
            if (Sequences.isComment(line)) {
                continue;
            }
            if (line.startsWith(">")) {
                if (headers++ == 0) {
                    firstHeader = line;
                    firstHeaderLine = lines.number();
                }
            } else if (headers == 0) {
                titles++;
                hasSequenceAsTitle = hasSequenceAsTitle || Sequences.isNucleotides(line) || isWide(line);
            } else {
                bodyLines++;
                isNucleotides = isNucleotides && Sequences.isNucleotides(line.replace(" ", ""));
                hasWideLine = hasWideLine || isWide(line);
            }
        }
    }

    private static boolean isWide(String line) {
        return line.length() >= SEQUENCE_WIDTH && line.chars().allMatch(Character::isLetter);
    }

    boolean isFasta(List<String> warnings) throws Rejection {
        if (headers == 0) {
            return false;
        }
        String where = "line " + firstHeaderLine + ", " + Text.quote(firstHeader) + ", begins with \">\"";
        boolean isHeaderLikeData = headers == 1 && bodyLines > 1 && Sequences.isNucleotides(firstHeader.substring(1));
        boolean holdsSequences = bodyLines > 0 && (isNucleotides || hasWideLine) && !isHeaderLikeData;
        if (titles == 0) {
            if (bodyLines == 0 || (headers == 1 && bodyLines > 1 && !holdsSequences)) {
                throw ambiguous(where + ", but what follows does not look like a sequence");
            }
            if (headers == 1 && !hasWideLine) {
                warnings.add(where + ", so the file was read as one FASTA record" + Detector.IF_A_LIST);
            }
            return true;
        }
        if (holdsSequences && titles <= MAX_TITLE_LINES && !hasSequenceAsTitle) {
            return true;
        }
        if (!holdsSequences && (headers == 1 || titles > MAX_TITLE_LINES)) {
            warnings.add(where + " as a FASTA record does, but was read as a string; --format settles it");
            return false;
        }
        throw ambiguous(where + ", but the lines above it belong to no record");
    }

    private static Rejection ambiguous(String why) {
        return Detector.ambiguous(why + "; pass --format fasta for FASTA, or --format lines for a plain list");
    }
}

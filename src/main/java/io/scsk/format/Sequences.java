package io.scsk.format;

/** What FASTA and FASTQ have in common, and what a biological sequence looks like. */
final class Sequences {
    private Sequences() {}

    static boolean isComment(String line) {
        return line.startsWith(";") || line.startsWith("#") || line.startsWith("!");
    }

    /** The first word of a header line, without its marker. */
    static String nameIn(String header) {
        String title = Lines.trim(header.substring(1));
        int end = 0;
        while (end < title.length() && !Lines.isBlank(title.charAt(end))) {
            end++;
        }
        return title.substring(0, end);
    }

    static boolean isNucleotides(String text) {
        for (int at = 0; at < text.length(); at++) {
            if ("ACGTNUacgtnu".indexOf(text.charAt(at)) < 0) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** Letters and digits of any script, and the marks for a gap and a stop. */
    static boolean isResidue(int letter) {
        return Character.isLetterOrDigit(letter) || letter == '-' || letter == '.' || letter == '*';
    }

    static boolean isResidues(String text) {
        return text.codePoints().allMatch(Sequences::isResidue);
    }

    /** Letter by letter, so that no length changes as it would for a German sharp s. */
    static void appendLetter(StringBuilder sequence, int letter, ReadOptions options) {
        sequence.appendCodePoint(options.keepCase ? letter : Character.toUpperCase(letter));
    }
}

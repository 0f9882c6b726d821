package io.scsk.format;

import io.scsk.job.ErrorCode;
import io.scsk.job.Rejection;
import io.scsk.job.Text;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Decides a file's format from its content. A first character is not enough, since a plain string may begin with
 * anything. Where one reading is far likelier, it is taken with a warning; where neither is, the file is refused.
 */
final class Detector {
    static final String IF_A_LIST = "; if the file is a plain list of strings, pass --format lines";

    private static final int MAX_TITLE_LINES = 10;
    private static final Pattern JSON_START =
            Pattern.compile("\\{\\s*+([\"}]|'?\\w++'?\\s*+:)|\\[\\s*+(\"|\\{\\s*+\")");
    private static final Pattern STRINGS_FIELD = Pattern.compile("\"strings\"\\s*+:");

    private Detector() {}

    /** The text has at least one line that is not blank. */
    static Format detect(String text, List<String> warnings) throws Rejection {
        List<String> sample = Lines.first(text, Delimiter.SAMPLE_LINES);
        String first = sample.get(0);
        if (!first.startsWith(">")) {
            if (isJson(sample)) {
                return Format.JSON;
            }
            if (isFastq(sample)) {
                return Format.FASTQ;
            }
        }
        if (text.indexOf('>') >= 0 && new FastaShape(text).isFasta(warnings)) {
            return Format.FASTA;
        }
        refuseTable(sample, warnings);
        if (first.startsWith("@") || first.startsWith("{")) {
            warnings.add("the first line, " + Text.quote(first) + ", begins as "
                    + (first.startsWith("@") ? "FASTQ" : "JSON")
                    + " does, but the file was read as a plain list; --format settles it");
        }
        return Format.LINES;
    }

    private static boolean isJson(List<String> sample) {
        String first = sample.get(0);
        String opening = sample.size() > 1 && first.length() < 3 ? first + sample.get(1) : first;
        return JSON_START.matcher(opening).lookingAt()
                || (first.startsWith("{") && sample.size() == 1)
                || sample.stream().anyMatch(line -> STRINGS_FIELD.matcher(line).find());
    }

    private static boolean isFastq(List<String> sample) {
        int header = 0;
        while (header < sample.size() && !sample.get(header).startsWith("@")) {
            header++;
        }
        if (header > MAX_TITLE_LINES || header + 1 >= sample.size()) {
            return false;
        }
        List<String> rest = sample.subList(header + 1, sample.size());
        if (header == 0) {
            // Even without a "+" line, a name above a sequence is FASTQ: cut short, or wrapped beyond the sample.
            return rest.stream().anyMatch(line -> line.startsWith("+"))
                    || (Sequences.isNucleotides(rest.get(0))
                            && !Sequences.isNucleotides(sample.get(0).substring(1)));
        }
        int plus = (int) rest.stream().takeWhile(Sequences::isResidues).count();
        return plus > 0
                && plus + 1 < rest.size()
                && rest.get(plus).startsWith("+")
                && rest.get(plus + 1).length() == rest.get(0).length();
    }

    private static void refuseTable(List<String> sample, List<String> warnings) throws Rejection {
        String remedy = "; pass --column with a name or a number to read one column, or --format lines to read whole"
                + " lines";
        Delimiter delimiter = Delimiter.bestFor(sample);
        if (delimiter.fitting() > 1 && delimiter.fitting() * 3 >= sample.size() * 2) {
            throw ambiguous("the file looks like a table of " + delimiter.cells() + " columns, split by "
                    + delimiter.plural() + ", that begins " + Text.quote(sample.get(0)) + remedy);
        }
        long quoted = sample.stream()
                .filter(line -> line.length() > 1 && line.startsWith("\"") && line.endsWith("\""))
                .count();
        if (quoted * 3 >= sample.size() * 2L) {
            throw ambiguous("the lines are in quotes, as in a CSV file of one column" + remedy);
        }
        if (delimiter.split() * 2 > sample.size()) {
            warnings.add("the lines hold " + delimiter.plural() + ", which were read as letters" + remedy);
        } else if (quoted > 0) {
            warnings.add("some lines are in quotes, which were read as letters" + remedy);
        }
    }

    static Rejection ambiguous(String why) {
        return new Rejection(ErrorCode.AMBIGUOUS_FILE, why);
    }
}

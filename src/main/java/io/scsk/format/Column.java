package io.scsk.format;

import io.scsk.job.Text;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a run of strings looks like, to tell a header, a footer or a note from the data. */
final class Column {
    private static final Pattern HEADING = Pattern.compile(
            "(?i)#.*|.*:|(\\w+[ _])?(seq|sequence|string|read|fragment|word|text|name|value|oligo|k-?mer|dna|id)s?");

    /** Among DNA, other strings stand out when they are at most one in this many. */
    private static final int RARE = 4;

    private long size;
    private long nucleotides;
    private boolean isNumbers = true;
    private @Nullable String odd;
    private int oddLine;

    void add(int line, String string) {
        size++;
        isNumbers = isNumbers && string.chars().allMatch(Character::isDigit);
        if (Sequences.isNucleotides(string)) {
            nucleotides++;
        } else if (odd == null && !isAmbiguityCodes(string)) {
            odd = string;
            oddLine = line;
        }
    }

    long size() {
        return size;
    }

    boolean isNumbers() {
        return isNumbers;
    }

    boolean isDna() {
        return size > 0 && (size - nucleotides) * RARE <= size;
    }

    static boolean isUsualHeading(String text) {
        return text.length() < 200 && HEADING.matcher(text).matches();
    }

    boolean couldBeHeadedBy(String first) {
        return isUsualHeading(first)
                || (isDna() && size > 1 && !isAmbiguityCodes(first))
                || (isNumbers && size > 1 && first.chars().noneMatch(Character::isDigit));
    }

    void warnOfOddOneOut(Records records) {
        String string = odd;
        if (string != null && isDna()) {
            records.warnOnce(
                    "odd",
                    () -> "line " + oddLine + ", " + Text.quote(string)
                            + ", is not DNA as most of the others are, but was read as a string");
        }
    }

    private static boolean isAmbiguityCodes(String string) {
        return string.chars().allMatch(letter -> "ACGTUNRYSWKMBDHVacgtunryswkmbdhv".indexOf(letter) >= 0);
    }
}

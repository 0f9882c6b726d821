package io.scsk.format;

import io.scsk.job.Answer;
import io.scsk.job.Result;
import io.scsk.job.Text;

/** Writes FASTA. */
public final class Fasta {
    private static final int LINE_LETTERS = 70;

    private Fasta() {}

    /** Whether reading the record back would give the same letters: FASTA has no way to escape any. */
    public static boolean canHold(String sequence) {
        return sequence.codePoints()
                .allMatch(letter -> Text.isPrintable(letter) && !Lines.isBlank(letter) && ">;#!".indexOf(letter) < 0);
    }

    /** The superstring as one record, named by the job's id. It has no sequence where the result has no answer. */
    public static String write(Result result) {
        Answer answer = result.answer();
        String title = result.id().replace(' ', '_') + " status=" + result.status();
        return answer == null
                ? write(title, "")
                : write(
                        title + " length=" + answer.length() + " lowerBound=" + answer.lowerBound(),
                        answer.layout().superstring());
    }

    public static String write(String title, String sequence) {
        StringBuilder record = new StringBuilder(">").append(Text.printable(title));
        for (int at = 0, letters = 0; at < sequence.length(); letters++) {
            int letter = sequence.codePointAt(at);
            record.append(letters % LINE_LETTERS == 0 ? "\n" : "").appendCodePoint(letter);
            at += Character.charCount(letter);
        }
        return record.append('\n').toString();
    }
}

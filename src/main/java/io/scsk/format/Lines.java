package io.scsk.format;

import io.scsk.job.ErrorCode;
import io.scsk.job.Rejection;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks over the trimmed, non-blank lines of a text, which end in LF, CRLF or CR, and knows where it is. */
final class Lines {
    static final char BYTE_ORDER_MARK = 0xFEFF;

    private final String text;
    private int start;
    private int next;
    private int number;

    Lines(String text) {
        this(text, 0);
    }

    Lines(String text, int from) {
        this.text = text;
        this.next = from;
    }

    /** Null at the end of the text. */
    @Nullable
    String nextFilled() {
        while (next < text.length()) {
            start = next;
            int end = start;
            while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
                end++;
            }
            next = end + (text.startsWith("\r\n", end) ? 2 : 1);
            number++;
            String line = trim(text.substring(start, end));
            if (!line.isEmpty()) {
                return line;
            }
        }
        return null;
    }

    /** The number of the line last read, from 1, blank lines included. */
    int number() {
        return number;
    }

    /** Where in the text the line last read begins. */
    int offset() {
        return start;
    }

    Rejection malformed(String why) {
        return new Rejection(ErrorCode.MALFORMED_FILE, "line " + number + ": " + why);
    }

    static List<String> first(String text, int count) {
        List<String> first = new ArrayList<>();
        Lines lines = new Lines(text);
        for (String line; first.size() < count && (line = lines.nextFilled()) != null; ) {
            first.add(line);
        }
        return first;
    }

    static int numberAt(String text, int offset) {
        int number = 1;
        for (int at = 0; at < offset; at++) {
            if (text.charAt(at) == '\n' || (text.charAt(at) == '\r' && !text.startsWith("\r\n", at))) {
                number++;
            }
        }
        return number;
    }

    static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    /** No-break spaces come with pasted text, and byte-order marks with files that were joined by cat. */
    static boolean isBlank(int letter) {
        return letter < 0x80
                ? Character.isWhitespace(letter)
                : Character.isSpaceChar(letter) || Character.isWhitespace(letter) || letter == BYTE_ORDER_MARK;
    }
}

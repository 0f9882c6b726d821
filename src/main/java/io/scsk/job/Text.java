package io.scsk.job;

import java.math.BigDecimal;

/** Shows users' text in messages, logs and terminals without letting it act there. */
public final class Text {
    private static final int MAX_QUOTED_CHARS = 60;

    private Text() {}

    /** In quotes, printable, and cut short if it is long. */
    public static String quote(String text) {
        return '"' + printable(cut(text)) + '"';
    }

    /** Replaces each character that is not {@link #isPrintable} with its escape. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        for (int at = 0; at < text.length(); ) {
            int letter = text.codePointAt(at);
            at += Character.charCount(letter);
            if (isPrintable(letter)) {
                shown.appendCodePoint(letter);
            } else {
                shown.append(escape(letter));
            }
        }
        return shown.toString();
    }

    /** False for what moves the cursor, changes the direction of the text, or cannot be seen. */
    public static boolean isPrintable(int letter) {
        return switch (Character.getType(letter)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> false;
            default -> true;
        };
    }

    private static String escape(int letter) {
        return switch (letter) {
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default -> String.format(Character.isBmpCodePoint(letter) ? "\\u%04X" : "\\U%08X", letter);
        };
    }

    static String cut(String text) {
        if (text.length() <= MAX_QUOTED_CHARS) {
            return text;
        }
        boolean splitsPair = Character.isHighSurrogate(text.charAt(MAX_QUOTED_CHARS - 1));
        return text.substring(0, MAX_QUOTED_CHARS - (splitsPair ? 1 : 0)) + "...";
    }

    /** Without an exponent or trailing zeros. */
    static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    /** The index of the first char that is half of a surrogate pair without the other half, or -1. */
    static int firstLoneSurrogate(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (Character.isSurrogate(text.charAt(at))) {
                if (Character.isBmpCodePoint(text.codePointAt(at))) {
                    return at;
                }
                at++;
            }
        }
        return -1;
    }
}

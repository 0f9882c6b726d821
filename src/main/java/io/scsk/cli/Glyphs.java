package io.scsk.cli;

import io.scsk.job.Text;

/** How letters look in a terminal's grid, where some take two cells and some none. */
final class Glyphs {
    private static final String UNPRINTABLE = "·";
    private static final String DOTTED_CIRCLE = "◌";

    /** First and last code points of the blocks that terminals draw two cells wide: East Asian scripts and emoji. */
    private static final int[][] WIDE = {
        {0x1100, 0x115F},
        {0x2E80, 0x303E},
        {0x3041, 0xA4CF},
        {0xAC00, 0xD7A3},
        {0xF900, 0xFAFF},
        {0xFE30, 0xFE6F},
        {0xFF01, 0xFF60},
        {0xFFE0, 0xFFE6},
        {0x1F300, 0x1F64F},
        {0x1F680, 0x1F6FF},
        {0x1F7E0, 0x1F7F0},
        {0x1F900, 0x1F9FF},
        {0x1FA70, 0x1FAFF},
        {0x20000, 0x3FFFD}
    };

    private Glyphs() {}

    /** The letter in a form that takes exactly {@link #cells} cells, whatever stands before it. */
    static String of(int letter) {
        if (!Text.isPrintable(letter)) {
            return UNPRINTABLE;
        }
        return (isCombining(letter) ? DOTTED_CIRCLE : "") + Character.toString(letter);
    }

    static int cells(int letter) {
        if (letter < WIDE[0][0] || isCombining(letter)) {
            return 1;
        }
        for (int[] block : WIDE) {
            if (letter >= block[0] && letter <= block[1]) {
                return 2;
            }
        }
        return 1;
    }

    /** The width of running text, in which a combining mark shares its letter's cell. */
    static int width(String text) {
        return text.codePoints()
                .map(letter -> isCombining(letter) ? 0 : cells(letter))
                .sum();
    }

    /** The longest start of the text that fits the width. */
    static String fit(String text, int width) {
        int end = 0;
        for (int used = 0; end < text.length(); end = text.offsetByCodePoints(end, 1)) {
            used += cells(text.codePointAt(end));
            if (used > width) {
                break;
            }
        }
        return text.substring(0, end);
    }

    static String pad(String text, int width) {
        return text + " ".repeat(Math.max(0, width - width(text)));
    }

    private static boolean isCombining(int letter) {
        int type = Character.getType(letter);
        return type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK;
    }
}

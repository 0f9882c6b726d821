package io.scsk.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How well one character splits a sample of lines into a table.
 *
 * @param cells the most usual number of cells among the lines that it splits at all
 * @param fitting the lines with that many cells
 * @param split the lines with more than one cell
 */
record Delimiter(char character, int cells, int fitting, int split) {
    static final int SAMPLE_LINES = 200;

    /** A tie goes to the character that is less likely to be part of a cell, such as a decimal comma. */
    static Delimiter bestFor(List<String> sample) {
        Delimiter best = measure(',', sample);
        for (char character : new char[] {';', '\t'}) {
            Delimiter other = measure(character, sample);
            if (other.fitting > 0 && other.fitting >= best.fitting) {
                best = other;
            }
        }
        return best;
    }

    static Delimiter measure(char character, List<String> sample) {
        Map<Integer, Integer> linesByCells = new HashMap<>();
        int usual = 1;
        int split = 0;
        for (String line : sample) {
            int cells = countCells(line, character);
            if (cells > 1) {
                split++;
                if (linesByCells.merge(cells, 1, Integer::sum) >= linesByCells.getOrDefault(usual, 0)) {
                    usual = cells;
                }
            }
        }
        return new Delimiter(character, usual, linesByCells.getOrDefault(usual, 0), split);
    }

    private static int countCells(String line, char character) {
        int cells = 1;
        boolean isQuoted = false;
        for (int at = 0; at < line.length(); at++) {
            isQuoted ^= line.charAt(at) == '"';
            cells += !isQuoted && line.charAt(at) == character ? 1 : 0;
        }
        return cells;
    }

    String plural() {
        return character == '\t' ? "tabs" : character == ';' ? "semicolons" : "commas";
    }
}

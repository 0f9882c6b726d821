package io.scsk.bench.solver;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The algorithm of Gilfanov's paper, loop for loop, with its slips mended and nothing tuned. It is exact on distinct
 * strings of one length; on mixed lengths its answer can be too long. It needs two strings or more.
 */
final class PaperAlgorithm {
    private static final int NONE = Integer.MAX_VALUE / 4;

    private final List<String> strings;
    private final int n;
    private final int k;

    /** The places in string i where string j differs from it, when j's last letter lies at the third index. */
    private final int[][][][] mistakes;

    private PaperAlgorithm(List<String> strings, int k) {
        this.strings = strings;
        this.n = strings.size();
        this.k = k;
        this.mistakes = mistakesForPairs();
    }

    static int shortestLength(List<String> strings, int k) {
        return new PaperAlgorithm(strings, k).solve();
    }

    /** Code 7. Mended: m is in neither mask, and may also come first or last. */
    private int solve() {
        int[][][] triples = triples();
        int[][] overlap = overlaps();
        int[][] dpRight = fill(overlap, true);
        int[][] dpLeft = fill(overlap, false);
        int answer = NONE;
        for (int l = 0; l < n; l++) {
            for (int m = 0; m < n; m++) {
                if (l == m) {
                    continue;
                }
                int others = ((1 << n) - 1) ^ (1 << m);
                answer = Math.min(answer, dpRight[others][l] + addedAfter(l, m));
                answer = Math.min(answer, dpLeft[others][l] + addedBefore(l, m));
                for (int r = 0; r < n; r++) {
                    if (r != l && r != m) {
                        int core = triples[l][m][r] - length(l) - length(r);
                        answer = Math.min(answer, core + bestSplit(l, m, r, dpRight, dpLeft));
                    }
                }
            }
        }
        return answer;
    }

    private int bestSplit(int l, int m, int r, int[][] dpRight, int[][] dpLeft) {
        int others = ((1 << n) - 1) ^ (1 << m);
        int best = NONE;
        for (int leftMask = 0; leftMask < 1 << n; leftMask++) {
            int rightMask = others ^ leftMask;
            if ((leftMask & (1 << m)) == 0 && (leftMask & (1 << l)) != 0 && (rightMask & (1 << r)) != 0) {
                best = Math.min(best, dpRight[leftMask][l] + dpLeft[rightMask][r]);
            }
        }
        return best;
    }

    private int addedAfter(int l, int m) {
        int end = length(m) - 1;
        while (mistakes[l][m][end].length > k) {
            end++;
        }
        return Math.max(0, end + 1 - length(l));
    }

    private int addedBefore(int r, int m) {
        int end = length(r) - 1;
        while (end >= 0 && mistakes[r][m][end].length > k) {
            end--;
        }
        return Math.max(0, length(m) - 1 - end);
    }

    /** Code 1. Mended: it compares two letters, and stops at the last. */
    private int[][][][] mistakesForPairs() {
        int[][][][] all = new int[n][n][][];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                String lr = strings.get(i);
                String m = strings.get(j);
                all[i][j] = new int[m.length() + lr.length()][];
                for (int end = 0; end < all[i][j].length; end++) {
                    int start = end - m.length() + 1;
                    all[i][j][end] = IntStream.range(Math.max(0, start), Math.min(lr.length(), end + 1))
                            .filter(x -> lr.charAt(x) != m.charAt(x - start))
                            .toArray();
                }
            }
        }
        return all;
    }

    /** Code 2. */
    private int[][][] triples() {
        int[][][] lmr = new int[n][n][n];
        for (int l = 0; l < n; l++) {
            for (int r = 0; r < n; r++) {
                for (int m = 0; m < n; m++) {
                    if (l != r && l != m && m != r) {
                        lmr[l][m][r] = shortestTriple(l, m, r);
                    }
                }
            }
        }
        return lmr;
    }

    private int shortestTriple(int l, int m, int r) {
        int shortest = NONE;
        for (int len = Math.max(length(l), length(r)); len <= length(l) + length(r) + length(m); len++) {
            if (len < length(l) + length(r) && mistakes[l][r][len - 1].length != 0) {
                continue;
            }
            for (int start = 0; start <= len - length(m); start++) {
                if (mistakesInTriple(l, m, r, len, start) <= k) {
                    shortest = Math.min(shortest, len);
                }
            }
        }
        return shortest;
    }

    private int mistakesInTriple(int l, int m, int r, int len, int start) {
        int endInL = start + length(m) - 1;
        int endInR = endInL - (len - length(r));
        if (endInL < length(l)) {
            return mistakes[l][m][endInL].length;
        }
        if (start >= len - length(r)) {
            return mistakes[r][m][endInR].length;
        }
        if (len >= length(l) + length(r)) {
            return (start < length(l) ? mistakes[l][m][endInL].length : 0)
                    + (endInR >= 0 ? mistakes[r][m][endInR].length : 0);
        }
        int found = Arrays.binarySearch(mistakes[r][m][endInR], length(l) + length(r) - len);
        int countedTwice = found >= 0 ? found : -found - 1;
        return mistakes[l][m][endInL].length + mistakes[r][m][endInR].length - countedTwice;
    }

    /** Code 5. Mended: an overlap of o letters has the index o - 1. */
    private int[][] overlaps() {
        int[][] overlap = new int[n][n];
        for (int w = 0; w < n; w++) {
            for (int v = 0; v < n; v++) {
                for (int o = 1; o <= Math.min(length(w), length(v)); o++) {
                    if (mistakes[v][w][o - 1].length == 0) {
                        overlap[w][v] = o;
                    }
                }
            }
        }
        return overlap;
    }

    /** Codes 3 and 4. Mended: the bit tests, the base case, the minimum and the predecessor's index. */
    private int[][] fill(int[][] overlap, boolean rightmost) {
        int[][] dp = new int[1 << n][n];
        for (int mask = 1; mask < 1 << n; mask++) {
            for (int end = 0; end < n; end++) {
                if ((mask & (1 << end)) == 0) {
                    continue;
                }
                int rest = mask ^ (1 << end);
                int best = rest == 0 ? 0 : NONE;
                for (int previous = 0; previous < n; previous++) {
                    if ((rest & (1 << previous)) != 0) {
                        int shared = rightmost ? overlap[previous][end] : overlap[end][previous];
                        best = Math.min(best, dp[rest][previous] - shared);
                    }
                }
                dp[mask][end] = best + length(end);
            }
        }
        return dp;
    }

    private int length(int index) {
        return strings.get(index).length();
    }
}

package io.scsk.solver;

import io.scsk.problem.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The optimum read straight from the definition: try every rewriting of every string. Shares no code with the solver.
 */
final class Definition {
    private Definition() {}

    /** Only for letters of one char each. A letter that no string has could not help any, so none is tried. */
    static int optimum(Instance instance) {
        TreeSet<Character> alphabet = new TreeSet<>();
        instance.strings().forEach(string -> string.chars().forEach(letter -> alphabet.add((char) letter)));
        int best = Integer.MAX_VALUE;
        for (int i = 0; i < instance.size(); i++) {
            List<String> rewritings = new ArrayList<>();
            rewrite(instance.strings().get(i).toCharArray(), 0, instance.k(), alphabet, rewritings);
            for (String rewriting : rewritings) {
                List<String> strings = new ArrayList<>(instance.strings());
                strings.set(i, rewriting);
                best = Math.min(best, plainOptimum(strings));
            }
        }
        return best;
    }

    private static void rewrite(char[] letters, int from, int edits, Set<Character> alphabet, List<String> found) {
        found.add(new String(letters));
        for (int at = from; at < letters.length && edits > 0; at++) {
            char original = letters[at];
            for (char letter : alphabet) {
                if (letter != original) {
                    letters[at] = letter;
                    rewrite(letters, at + 1, edits - 1, alphabet, found);
                }
            }
            letters[at] = original;
        }
    }

    private static int plainOptimum(List<String> all) {
        List<String> strings = all.stream()
                .distinct()
                .filter(string -> all.stream().noneMatch(other -> !other.equals(string) && other.contains(string)))
                .toList();
        int n = strings.size();
        int[][] added = new int[n][n];
        for (int a = 0; a < n; a++) {
            for (int b = 0; b < n; b++) {
                added[a][b] = strings.get(b).length() - overlap(strings.get(a), strings.get(b));
            }
        }
        int[][] shortest = new int[1 << n][n];
        for (int subset = 1; subset < 1 << n; subset++) {
            for (int last = 0; last < n; last++) {
                int rest = subset ^ (1 << last);
                shortest[subset][last] = rest == 0 ? strings.get(last).length() : Integer.MAX_VALUE / 2;
                for (int before = 0; before < n && rest < subset; before++) {
                    if ((rest >> before & 1) == 1) {
                        shortest[subset][last] =
                                Math.min(shortest[subset][last], shortest[rest][before] + added[before][last]);
                    }
                }
            }
        }
        return Arrays.stream(shortest[(1 << n) - 1]).min().orElseThrow();
    }

    static int overlap(String first, String second) {
        int length = Math.min(first.length(), second.length());
        while (!first.regionMatches(first.length() - length, second, 0, length)) {
            length--;
        }
        return length;
    }
}

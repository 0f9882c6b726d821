package io.scsk.solver.overlap;

import io.scsk.solver.run.Meter;
import java.util.Arrays;

/**
 * The Aho-Corasick trie of sorted, distinct, non-empty strings, in time and memory linear in their letters.
 *
 * <p>Nodes are numbered level by level from the root, 0. So a node's children are consecutive and in order of letter,
 * and its failure link (its longest proper suffix that is a node) has a lower number.
 */
final class Automaton {
    private static final int BATCH = 128;

    final int size;
    final int[] failure;

    /** The children of a node end where those of the next begin. */
    final int[] firstChild;

    /** The last string that begins with the node; longer than the node whenever the node has a child. */
    final int[] owner;

    /** The node at which each string ends. */
    final int[] terminal;

    private final int[] letter;
    private final int[] firstOfLevel;
    private final int[] guess = new int[BATCH];
    private final int[] guessedLetter = new int[BATCH];
    private final Meter meter;

    Automaton(int[][] strings, Meter meter) {
        this.meter = meter;
        int nodes = 1;
        int longest = 0;
        for (int s = 0; s < strings.length; s++) {
            meter.tick(8 + (strings[s].length >> 3));
            nodes += strings[s].length - (s == 0 ? 0 : Arrays.mismatch(strings[s - 1], strings[s]));
            longest = Math.max(longest, strings[s].length);
        }
        size = nodes;
        failure = meter.ints(size);
        firstChild = meter.ints(size + 1);
        owner = meter.ints(size);
        letter = meter.ints(size);
        terminal = meter.ints(strings.length);
        firstOfLevel = meter.ints(longest + 2);
        int[] unfinished = meter.ints(strings.length);
        Arrays.setAll(unfinished, s -> s);
        int count = strings.length;
        firstOfLevel[1] = 1;
        for (int depth = 0; depth < longest; depth++) {
            count = addLevel(strings, unfinished, count, depth);
            if (depth > 0) {
                linkLevel(firstOfLevel[depth + 1], firstOfLevel[depth + 2]);
            }
        }
        Arrays.fill(firstChild, firstOfLevel[longest], size + 1, size);
    }

    /** Moves each unfinished string one letter down, and returns how many are still unfinished. */
    private int addLevel(int[][] strings, int[] unfinished, int count, int depth) {
        int next = firstOfLevel[depth + 1];
        int parentsDone = firstOfLevel[depth];
        int kept = 0;
        meter.tick(8L * count);
        for (int i = 0; i < count; i++) {
            int s = unfinished[i];
            int wanted = strings[s][depth];
            if (terminal[s] >= parentsDone || letter[next - 1] != wanted) {
                while (parentsDone <= terminal[s]) {
                    firstChild[parentsDone++] = next;
                }
                failure[next] = failure[terminal[s]];
                letter[next++] = wanted;
            }
            owner[next - 1] = s;
            terminal[s] = next - 1;
            if (strings[s].length > depth + 1) {
                unfinished[kept++] = s;
            }
        }
        Arrays.fill(firstChild, parentsDone, firstOfLevel[depth + 1] + 1, next);
        firstOfLevel[depth + 2] = next;
        return kept;
    }

    /** Each node starts with its parent's link, and looks for its own letter along the chain from there. */
    private void linkLevel(int from, int to) {
        for (int batch = from; batch < to; batch += BATCH) {
            int end = Math.min(to, batch + BATCH);
            meter.tick(4L * (end - batch));
            // The first child is nearly always the one. Loops with no branch in them wait for many cache misses at
            // once.
            for (int node = batch; node < end; node++) {
                guess[node - batch] = firstChild[failure[node]];
            }
            for (int node = batch; node < end; node++) {
                guessedLetter[node - batch] = letter[guess[node - batch]];
            }
            for (int node = batch; node < end; node++) {
                boolean right = guessedLetter[node - batch] == letter[node] && !isLeaf(failure[node]);
                failure[node] = right ? guess[node - batch] : follow(failure[node], letter[node]);
            }
        }
    }

    private int follow(int link, int wanted) {
        int suffix = link;
        int found = child(suffix, wanted);
        while (found < 0 && suffix != 0) {
            meter.tick(4);
            suffix = failure[suffix];
            found = child(suffix, wanted);
        }
        return Math.max(found, 0);
    }

    private int child(int node, int wanted) {
        return Arrays.binarySearch(letter, firstChild[node], firstChild[node + 1], wanted);
    }

    int depth(int node) {
        int level = Arrays.binarySearch(firstOfLevel, node);
        return level >= 0 ? level : -level - 2;
    }

    boolean isLeaf(int node) {
        return firstChild[node] == firstChild[node + 1];
    }
}

package io.scsk.solver.window;

import io.scsk.solver.run.Meter;
import io.scsk.solver.run.Words;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/** A compacted trie of strings of which none begins another, searched with mismatches. Immutable. */
final class PrefixTree {
    /** Receives the strings that match. */
    interface Matches {
        /** Strings whose key is above this are of no interest. It may fall during a search. */
        long maxKey();

        /** Asked before the rest of a string is compared, which can take long. */
        boolean wants(int string);

        void accept(int string);
    }

    private final int[][] strings;

    /** Per node: some string below it, the node's depth, and the letter that leads into it. */
    private final int[] sample;

    private final int[] depth;
    private final int[] letter;

    /** Nodes are numbered breadth first, so the children of a node end where those of the next begin. */
    private final int[] firstChild;

    private final int size;

    private final int[] leafOf;
    private final Seeds seeds;

    /** Needs at least one string. No search may allow more than {@code k} mismatches. */
    PrefixTree(int[][] strings, int k, Meter meter) {
        this.strings = strings;
        sample = meter.ints(2 * strings.length);
        depth = meter.ints(sample.length);
        letter = meter.ints(sample.length);
        firstChild = meter.ints(sample.length + 1);
        leafOf = meter.ints(strings.length);
        try (Meter scratch = meter.scope()) {
            size = split(Words.sortedOrder(strings, scratch), scratch);
        }
        seeds = new Seeds(strings, k, firstChild[1] - firstChild[0], meter);
    }

    private int split(int[] sorted, Meter meter) {
        int[] from = meter.ints(sample.length);
        int[] to = meter.ints(sample.length);
        to[0] = sorted.length;
        int nodes = 1;
        for (int node = 0; node < nodes; node++) {
            sample[node] = sorted[from[node]];
            firstChild[node] = nodes;
            int[] first = strings[sample[node]];
            meter.tick(4L * (to[node] - from[node]) + (first.length >> 4));
            if (to[node] - from[node] == 1) {
                depth[node] = first.length;
                leafOf[sample[node]] = node;
                continue;
            }
            depth[node] = Arrays.mismatch(first, strings[sorted[to[node] - 1]]);
            for (int i = from[node]; i < to[node]; i++) {
                int next = strings[sorted[i]][depth[node]];
                if (i == from[node] || next != letter[nodes - 1]) {
                    letter[nodes] = next;
                    from[nodes++] = i;
                }
                to[nodes - 1] = i + 1;
            }
        }
        firstChild[nodes] = nodes;
        return nodes;
    }

    /** For each node, the least key of a string below it. */
    long[] leastKeys(IntToLongFunction key, Meter meter) {
        long[] least = meter.longs(size);
        for (int node = size - 1; node >= 0; node--) {
            meter.tick(4);
            least[node] = firstChild[node] == firstChild[node + 1] ? key.applyAsLong(sample[node]) : Long.MAX_VALUE;
            for (int child = firstChild[node]; child < firstChild[node + 1]; child++) {
                least[node] = Math.min(least[node], least[child]);
            }
        }
        return least;
    }

    /** One thread's searches. */
    final class Cursor {
        private final Meter meter;

        /** Triples: a node, the letters compared above it, and the mismatches left. */
        private int[] stack = new int[48];

        private int top;

        Cursor(Meter meter) {
            this.meter = meter;
        }

        /**
         * Finds the strings that differ at most {@code k} times from the text at {@code start}, as far as both go. The
         * caller wants none that is shorter than {@code shortest}.
         */
        void search(int[] text, int start, int k, int shortest, long[] leastKeys, Matches matches) {
            int room = text.length - start;
            long maxKey = matches.maxKey();
            top = 0;
            if (shortest < seeds.span()
                    || !seeds.candidates(text, start, string -> push(leafOf[string], 0, k), meter)) {
                push(0, 0, k);
            }
            while (top > 0) {
                int left = stack[--top];
                int compared = stack[--top];
                int node = stack[--top];
                int from = firstChild[node];
                int to = firstChild[node + 1];
                if (leastKeys[node] > maxKey || (from == to && !matches.wants(sample[node]))) {
                    continue;
                }
                int[] string = strings[sample[node]];
                int stop = Math.min(depth[node], room);
                int at = compared;
                for (; at < stop && left >= 0; at++) {
                    left -= string[at] == text[start + at] ? 0 : 1;
                }
                meter.tick(8 + at - compared);
                if (left < 0) {
                    continue;
                }
                if (from == to) {
                    matches.accept(sample[node]);
                    maxKey = matches.maxKey();
                } else if (left == 0 && at < room) {
                    int child = Arrays.binarySearch(letter, from, to, text[start + at]);
                    if (child >= 0) {
                        push(child, at + 1, 0);
                    }
                } else {
                    meter.tick(to - from);
                    for (int child = from; child < to; child++) {
                        if (leastKeys[child] <= maxKey) {
                            boolean same = at == room || letter[child] == text[start + at];
                            push(child, Math.min(at + 1, room), same ? left : left - 1);
                        }
                    }
                }
            }
        }

        private void push(int node, int compared, int left) {
            if (top == stack.length) {
                meter.reserve(4L * top);
                stack = Arrays.copyOf(stack, 2 * top);
            }
            stack[top++] = node;
            stack[top++] = compared;
            stack[top++] = left;
        }
    }
}

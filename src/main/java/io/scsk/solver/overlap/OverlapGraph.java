package io.scsk.solver.overlap;

import io.scsk.solver.run.Meter;
import java.util.Arrays;

/**
 * Every overlap among strings of which none contains another, called pieces, in linear space.
 *
 * <p>A node is a string that is a proper suffix of a piece and a proper prefix of a piece. Node 0 is the empty string,
 * and longer nodes have higher numbers. Each other node has two arcs: <i>down</i> to its longest suffix that is a node,
 * which is free, and <i>up</i> from its longest prefix that is a node, which costs the letters added. A piece is an arc
 * from its {@link #start} to its {@link #end}. A superstring is a closed walk through node 0 and every piece, and its
 * length is the walk's cost.
 */
public final class OverlapGraph {
    private final int[][] pieces;
    private final int[] length;
    private final int[] prefix;
    private final int[] suffix;
    private final int[] start;
    private final int[] end;
    private final int[] firstPiece;
    private final int[] piecesStarting;
    private final int[] piecesEnding;

    OverlapGraph(int[][] pieces, Automaton trie, Meter meter) {
        this.pieces = pieces;
        start = meter.ints(pieces.length);
        end = meter.ints(pieces.length);
        try (Meter scratch = meter.scope()) {
            // First 1 on the trie nodes that are overlaps; then, everywhere, the nearest such node at or above.
            int[] nearest = scratch.ints(trie.size);
            int nodes = 1 + markSuffixes(trie, nearest, meter);
            length = meter.ints(nodes);
            prefix = meter.ints(nodes);
            suffix = meter.ints(nodes);
            for (int parent = 0, next = 1; parent < trie.size; parent++) {
                meter.tick(2);
                for (int child = trie.firstChild[parent]; child < trie.firstChild[parent + 1]; child++) {
                    if (nearest[child] == 0) {
                        nearest[child] = nearest[parent];
                    } else {
                        length[next] = trie.depth(child);
                        prefix[next] = nearest[parent];
                        suffix[next] = nearest[trie.failure[child]];
                        nearest[child] = next++;
                    }
                }
            }
            for (int piece = 0; piece < pieces.length; piece++) {
                start[piece] = nearest[trie.terminal[piece]];
                end[piece] = nearest[trie.failure[trie.terminal[piece]]];
            }
        }
        firstPiece = meter.ints(length.length);
        piecesStarting = meter.ints(length.length);
        piecesEnding = meter.ints(length.length);
        countPieces(meter);
    }

    private static int markSuffixes(Automaton trie, int[] marks, Meter meter) {
        int marked = 0;
        for (int terminal : trie.terminal) {
            for (int node = trie.failure[terminal]; node != 0 && marks[node] == 0; node = trie.failure[node]) {
                meter.tick(8);
                marks[node] = 1;
                marked++;
            }
        }
        return marked;
    }

    private void countPieces(Meter meter) {
        Arrays.fill(firstPiece, pieces.length);
        for (int piece = pieces.length - 1; piece >= 0; piece--) {
            firstPiece[start[piece]] = piece;
            piecesStarting[start[piece]]++;
            piecesEnding[end[piece]]++;
        }
        for (int node = nodes() - 1; node > 0; node--) {
            meter.tick(2);
            firstPiece[prefix[node]] = Math.min(firstPiece[prefix[node]], firstPiece[node]);
            piecesStarting[prefix[node]] += piecesStarting[node];
            piecesEnding[suffix[node]] += piecesEnding[node];
        }
    }

    public int pieces() {
        return pieces.length;
    }

    /** Shared, and never to be changed. Pieces are in lexicographic order. */
    public int[] letters(int piece) {
        return pieces[piece];
    }

    public int start(int piece) {
        return start[piece];
    }

    public int end(int piece) {
        return end[piece];
    }

    public int nodes() {
        return length.length;
    }

    public int length(int node) {
        return length[node];
    }

    public int prefix(int node) {
        return prefix[node];
    }

    public int suffix(int node) {
        return suffix[node];
    }

    /** The pieces that begin with a node are {@link #piecesStarting} consecutive ones from this one. */
    public int firstPiece(int node) {
        return firstPiece[node];
    }

    public int piecesStarting(int node) {
        return piecesStarting[node];
    }

    public int piecesEnding(int node) {
        return piecesEnding[node];
    }

    /** Arcs 0 and 1 would be those of node 0, and carry nothing. */
    public int arcs() {
        return 2 * nodes();
    }

    public static int down(int node) {
        return 2 * node;
    }

    public static int up(int node) {
        return 2 * node + 1;
    }

    public int tail(int arc) {
        return arc % 2 == 0 ? arc / 2 : prefix[arc / 2];
    }

    public int head(int arc) {
        return arc % 2 == 0 ? suffix[arc / 2] : arc / 2;
    }

    public int cost(int arc) {
        return length[arc / 2] - (arc % 2 == 0 ? length[arc / 2] : length[prefix[arc / 2]]);
    }

    /** The longest proper suffix of one piece that begins another. */
    public int overlap(int from, int to, Meter meter) {
        int node = end[from];
        int steps = 2;
        while (to < firstPiece[node] || to >= firstPiece[node] + piecesStarting[node]) {
            node = suffix[node];
            steps++;
        }
        meter.tick(steps);
        return length[node];
    }
}

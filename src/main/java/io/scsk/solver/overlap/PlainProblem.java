package io.scsk.solver.overlap;

import io.scsk.solver.run.Meter;
import io.scsk.solver.run.Words;
import java.util.Arrays;

/**
 * A shortest-superstring problem with K = 0. A word that lies inside another, its host, comes for free with it; the
 * other words are the pieces of the {@link OverlapGraph}, and a solution is an order of the pieces.
 */
public final class PlainProblem {
    /** The piece or host of a word that has none. */
    public static final int NONE = -1;

    private final int[][] words;
    private final int[] host;
    private final int[] offsetInHost;
    private final int[] wordOfPiece;
    private final int[] pieceOfWord;
    private final OverlapGraph graph;

    /** The words may be in any order, equal or empty. */
    public PlainProblem(int[][] words, Meter meter) {
        this.words = words;
        meter.reserve(16L * words.length);
        host = meter.ints(words.length);
        offsetInHost = meter.ints(words.length);
        pieceOfWord = meter.ints(words.length);
        Arrays.fill(host, NONE);
        int[] distinct = dropCopies(Words.sortedOrder(words, meter), meter);
        try (Meter scratch = meter.scope()) {
            Automaton trie = new Automaton(select(distinct), scratch);
            wordOfPiece = dropContained(distinct, trie, scratch);
            if (wordOfPiece.length < distinct.length) {
                scratch.close();
                trie = new Automaton(select(wordOfPiece), scratch);
            }
            graph = new OverlapGraph(select(wordOfPiece), trie, meter);
        }
        Arrays.fill(pieceOfWord, NONE);
        for (int piece = 0; piece < wordOfPiece.length; piece++) {
            pieceOfWord[wordOfPiece[piece]] = piece;
        }
        pointHostsAtPieces(meter);
    }

    private int[][] select(int[] chosen) {
        int[][] selected = new int[chosen.length][];
        Arrays.setAll(selected, i -> words[chosen[i]]);
        return selected;
    }

    private int[] dropCopies(int[] sorted, Meter meter) {
        int kept = 0;
        for (int word : sorted) {
            meter.tick(8);
            if (kept > 0 && Arrays.equals(words[sorted[kept - 1]], words[word])) {
                host[word] = sorted[kept - 1];
            } else if (words[word].length > 0) {
                sorted[kept++] = word;
            }
        }
        return Arrays.copyOf(sorted, kept);
    }

    // A word inside another is a proper prefix of it, or the failure link of some node.
    private int[] dropContained(int[] distinct, Automaton trie, Meter meter) {
        meter.reserve(trie.size / 8);
        long[] isTerminal = new long[trie.size / 64 + 1];
        for (int s = 0; s < distinct.length; s++) {
            int node = trie.terminal[s];
            isTerminal[node >> 6] |= 1L << node;
            if (!trie.isLeaf(node)) {
                host[distinct[s]] = distinct[trie.owner[node]];
            }
        }
        for (int node = 1; node < trie.size; node++) {
            meter.tick(1);
            int inner = trie.failure[node];
            if ((isTerminal[inner >> 6] & (1L << inner)) != 0 && trie.isLeaf(inner)) {
                int word = distinct[trie.owner[inner]];
                isTerminal[inner >> 6] &= ~(1L << inner);
                host[word] = distinct[trie.owner[node]];
                offsetInHost[word] = trie.depth(node) - words[word].length;
            }
        }
        int[] kept = new int[distinct.length];
        int count = 0;
        for (int word : distinct) {
            if (host[word] == NONE) {
                kept[count++] = word;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    // Pointer jumping: each pass at least halves every chain of hosts.
    private void pointHostsAtPieces(Meter meter) {
        for (boolean changed = true; changed; ) {
            changed = false;
            meter.tick(words.length);
            for (int word = 0; word < words.length; word++) {
                int outer = host[word];
                if (outer != NONE && host[outer] != NONE) {
                    offsetInHost[word] += offsetInHost[outer];
                    host[word] = host[outer];
                    changed = true;
                }
            }
        }
    }

    public OverlapGraph graph() {
        return graph;
    }

    public int words() {
        return words.length;
    }

    public int wordOf(int piece) {
        return wordOfPiece[piece];
    }

    public int pieceOf(int word) {
        return pieceOfWord[word];
    }

    /** A word that contains this one and is a piece. Pieces and empty words have none. */
    public int hostOf(int word) {
        return host[word];
    }

    /** The offset of every word, when the pieces come in this order and overlap as far as they can. */
    public int[] offsets(int[] order, Meter meter) {
        int[] offsets = new int[words.length];
        int end = 0;
        for (int i = 0; i < order.length; i++) {
            int offset = i == 0 ? 0 : end - graph.overlap(order[i - 1], order[i], meter);
            offsets[wordOfPiece[order[i]]] = offset;
            end = offset + graph.letters(order[i]).length;
        }
        placeGuests(offsets);
        return offsets;
    }

    /** Fills in the offset of each word that has a host, from the host's. */
    public void placeGuests(int[] offsets) {
        for (int word = 0; word < words.length; word++) {
            if (host[word] != NONE) {
                offsets[word] = offsets[host[word]] + offsetInHost[word];
            }
        }
    }
}

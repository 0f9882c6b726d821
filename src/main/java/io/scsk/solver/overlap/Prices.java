package io.scsk.solver.overlap;

import static io.scsk.solver.run.Answer.NO_WORD;

import io.scsk.solver.run.Meter;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;

/**
 * A lower bound on a plain problem, split among its words, so that it also bounds layouts with a window.
 *
 * <p>Each piece has a price for its end and one for its start, and some groups of pieces have a toll. Over any walk,
 * the overlaps sum to no more than the prices of the ends and starts that they join, less the toll of each group that
 * the walk leaves. A piece's prize is its length less its two prices. A superstring uses every end and start once and
 * leaves every group, so it is at least as long as all prizes and tolls together. The arithmetic is exact, in
 * {@link #UNIT}s.
 */
public final class Prices {
    /** One letter. */
    public static final long UNIT = 1L << 24;

    /** Pieces that a superstring must leave at some point, and what that is worth. */
    public static final class Group {
        private final int[] pieces;
        private final long toll;

        /** The pieces are in ascending order. */
        public Group(int[] pieces, long toll) {
            this.pieces = pieces;
            this.toll = toll;
        }

        /** Joins the groups that have the same pieces. */
        public static List<Group> merge(List<Group> groups, Meter meter) {
            Map<IntBuffer, Group> byPieces = new LinkedHashMap<>();
            for (Group group : groups) {
                meter.tick(16 + group.pieces.length);
                byPieces.merge(IntBuffer.wrap(group.pieces), group, (a, b) -> new Group(a.pieces, a.toll + b.toll));
            }
            return List.copyOf(byPieces.values());
        }

        private boolean holds(int piece) {
            return Arrays.binarySearch(pieces, piece) >= 0;
        }
    }

    private static final Group[] NO_GROUPS = {};

    private final int[] pieceOfWord;
    private final long[] endPrice;
    private final long[] startPrice;
    private final long[] prize;
    private final Group[][] groupsOf;
    private final long total;

    /** {@code total} is the bound itself: at most the sum of all prizes and tolls. Keeps no reference to the graph. */
    public Prices(
            PlainProblem problem,
            IntToLongFunction ends,
            IntToLongFunction starts,
            List<Group> groups,
            long total,
            Meter meter) {
        OverlapGraph graph = problem.graph();
        this.total = total;
        pieceOfWord = meter.ints(problem.words());
        Arrays.setAll(pieceOfWord, problem::pieceOf);
        endPrice = meter.longs(graph.pieces());
        startPrice = meter.longs(graph.pieces());
        prize = meter.longs(graph.pieces());
        for (int piece = 0; piece < graph.pieces(); piece++) {
            endPrice[piece] = ends.applyAsLong(piece);
            startPrice[piece] = starts.applyAsLong(piece);
            prize[piece] = UNIT * graph.letters(piece).length - endPrice[piece] - startPrice[piece];
        }
        meter.reserve(24L * graph.pieces());
        groupsOf = new Group[graph.pieces()][];
        Arrays.fill(groupsOf, NO_GROUPS);
        for (Group group : groups) {
            meter.reserve(48 + 8L * group.pieces.length);
            for (int piece : group.pieces) {
                meter.tick(4 + groupsOf[piece].length);
                groupsOf[piece] = Arrays.copyOf(groupsOf[piece], groupsOf[piece].length + 1);
                groupsOf[piece][groupsOf[piece].length - 1] = group;
            }
        }
    }

    /** Lengths are whole, so a bound may be rounded up. */
    public static int toLetters(long units) {
        return (int) Math.max(0, Math.min(Integer.MAX_VALUE, Math.floorDiv(units + UNIT - 1, UNIT)));
    }

    public long total() {
        return total;
    }

    private int piece(int word) {
        return word == NO_WORD ? PlainProblem.NONE : pieceOfWord[word];
    }

    /** Whether the word is a piece here, or is {@code NO_WORD}: the superstring's edge, whose prices are 0. */
    public boolean knows(int word) {
        return word == NO_WORD || pieceOfWord[word] != PlainProblem.NONE;
    }

    public long endPrice(int word) {
        return piece(word) == PlainProblem.NONE ? 0 : endPrice[piece(word)];
    }

    public long startPrice(int word) {
        return piece(word) == PlainProblem.NONE ? 0 : startPrice[piece(word)];
    }

    public long prize(int word) {
        return piece(word) == PlainProblem.NONE ? 0 : prize[piece(word)];
    }

    private Group[] groups(int word) {
        return piece(word) == PlainProblem.NONE ? NO_GROUPS : groupsOf[piece(word)];
    }

    /** The tolls of the groups that hold {@code from} but not {@code to}. */
    public long tollsBetween(int from, int to) {
        long sum = 0;
        for (Group group : groups(from)) {
            sum += group.holds(piece(to)) ? 0 : group.toll;
        }
        return sum;
    }

    /** The tolls of the groups that this word leads. A group can only vanish if its leader does. */
    public long tollsLedBy(int word) {
        long sum = 0;
        for (Group group : groups(word)) {
            sum += group.pieces[0] == piece(word) ? group.toll : 0;
        }
        return sum;
    }

    /**
     * A bound on every superstring of the pieces other than these: their prizes go, and the tolls of emptied groups.
     */
    public long without(int... words) {
        long bound = total;
        for (int word : words) {
            bound -= prize(word);
            for (Group group : groups(word)) {
                if (group.pieces[0] == piece(word) && group.pieces.length <= words.length && empties(group, words)) {
                    bound -= group.toll;
                }
            }
        }
        return bound;
    }

    private boolean empties(Group group, int[] words) {
        int gone = 0;
        for (int word : words) {
            gone += group.holds(piece(word)) ? 1 : 0;
        }
        return gone == group.pieces.length;
    }
}

package io.scsk.solver.window;

import io.scsk.solver.overlap.Prices;

/**
 * One way for the inexact word to lie among the others: a left neighbour, which is the last word to start at or before
 * it, a chain of words strictly inside it, and a right neighbour, the first to end at or after it. A neighbour is
 * {@code NO_WORD} at the superstring's edge.
 */
public final class Window {
    private final int[] letters;
    private final Placement[] chain;

    /** The inexact word, then the words inside it. */
    private final int[] absorbed;

    Window(int word, int[] letters, Placement[] chain) {
        this.letters = letters;
        this.chain = chain;
        absorbed = new int[chain.length - 1];
        absorbed[0] = word;
        for (int i = 1; i < absorbed.length; i++) {
            absorbed[i] = chain[i].word;
        }
    }

    public int word() {
        return absorbed[0];
    }

    public int left() {
        return chain[0].word;
    }

    public int right() {
        return chain[chain.length - 1].word;
    }

    public int insideCount() {
        return chain.length - 2;
    }

    public int inside(int index) {
        return chain[index + 1].word;
    }

    /** Where a word inside starts, counted from the window's start. */
    public int insideOffset(int index) {
        return chain[index + 1].start;
    }

    public int leftOverlap() {
        return chain[0].end;
    }

    /** The letters between the two neighbours; negative when they overlap each other. */
    public int span() {
        return chain[chain.length - 1].start - chain[0].end;
    }

    /** The inexact word as the superstring spells it. */
    public int[] spelling() {
        int[] spelling = letters.clone();
        for (Placement placement : chain) {
            placement.applyTo(spelling);
        }
        return spelling;
    }

    /**
     * A bound on every layout with this window, in price units. Such a layout is a walk over the remaining words in
     * which the window takes the place of one overlap. So the left neighbour's end and the right neighbour's start are
     * not paid for, and a group that the window leads out of need not be left by the walk.
     */
    public long bound(Prices prices) {
        if (!prices.knows(left()) || !prices.knows(right())) {
            return 0;
        }
        return prices.without(absorbed)
                + Prices.UNIT * span()
                + prices.endPrice(left())
                + prices.startPrice(right())
                - prices.tollsBetween(left(), right());
    }
}

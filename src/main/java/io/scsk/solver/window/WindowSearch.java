package io.scsk.solver.window;

import static io.scsk.solver.run.Answer.NO_WORD;

import io.scsk.solver.overlap.Prices;
import io.scsk.solver.run.Meter;
import io.scsk.solver.window.Placements.Side;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Lists the windows of one word that could lead to a layout shorter than a cutoff, by a depth-first search over chains
 * of placements from left to right. A single word that covers the whole window is left to {@link Cover}.
 *
 * <p>Some optimal layout has every word that occurs in the window at its first occurrence there, since moving an exact
 * word to another occurrence changes nothing. Only the windows of such layouts are sure to be listed.
 */
public final class WindowSearch {
    /** Receives the windows. */
    public interface Sink {
        /** Only layouts shorter than this are of interest. It may fall during the search. */
        int cutoff();

        void accept(Window window);
    }

    /** With fewer edits than this, chains seldom meet again in one state. */
    private static final int EDITS_WORTH_REMEMBERING = 4;

    private static final int MOST_REMEMBERED = 1 << 18;

    /** A placement in the chain, and how far the search for its successor has come. */
    private static final class Link {
        final Placement placement;
        final int editsLeft;
        final long gain;

        /** The most that the unused inside words could add. */
        final long unclaimed;

        int next;

        /** A successor must edit before here, or it would pass over a word that fits for free. */
        int editBefore = Integer.MAX_VALUE;

        Link(Placement placement, int editsLeft, long gain, long unclaimed, int next) {
            this.placement = placement;
            this.editsLeft = editsLeft;
            this.gain = gain;
            this.unclaimed = unclaimed;
            this.next = next;
        }

        boolean allows(Placement successor, int edits) {
            return edits <= editsLeft
                    && (editBefore == Integer.MAX_VALUE || successor.firstOfLastEdits(edits) < editBefore);
        }
    }

    private record State(int placement, BitSet used) {}

    private final int k;
    private final Sink sink;
    private final Meter meter;
    private final Placements placements;
    private final List<Placement> inside;
    private final List<Link> chain = new ArrayList<>();
    private final BitSet used = new BitSet();
    private final Map<State, Integer> mostEditsLeft = new HashMap<>();
    private List<Placement> rights = List.of();

    private WindowSearch(Placements placements, int k, Sink sink, Meter meter) {
        this.placements = placements;
        this.k = k;
        this.sink = sink;
        this.meter = meter;
        inside = placements.inside();
    }

    /**
     * Lists windows for about this many steps, the sink's included, and returns whether it listed them all. The word
     * may be one of the index's pieces, or not.
     */
    public static boolean run(WindowIndex index, int word, int[] letters, int k, Sink sink, long steps, Meter meter) {
        int edits = Math.min(k, letters.length);
        IntPredicate listsAll = editsEach -> meter.within(
                steps,
                own -> new WindowSearch(new Placements(index, word, letters, editsEach, own), edits, sink, own)
                        .search());
        if (listsAll.test(edits)) {
            return true;
        }
        // Too many placements. The closest fits are few, and make good windows that lower the cutoff for the next try.
        int editsEach = 1;
        while (editsEach < edits && listsAll.test(editsEach)) {
            editsEach *= 2;
        }
        return false;
    }

    private long gainNeeded() {
        return placements.base() - Prices.UNIT * (sink.cutoff() - 1L);
    }

    private void search() {
        long insideGain = 0;
        for (Placement placement : inside) {
            insideGain += used.get(placement.word) ? 0 : Math.max(0, placement.gain);
            used.set(placement.word);
        }
        used.clear();
        long bestLeft = placements.bestGain(Side.LEFT, gainNeeded() - insideGain);
        long bestRight = placements.bestGain(Side.RIGHT, gainNeeded() - insideGain);
        if (bestLeft + insideGain + bestRight < gainNeeded()) {
            return;
        }
        rights = placements.neighbours(Side.RIGHT, gainNeeded() - insideGain - bestLeft);
        if (rights.isEmpty()) {
            return;
        }
        long beyondLeft = insideGain + rights.get(0).gain;
        Prospects prospects = new Prospects(inside, rights, k, meter);
        for (Placement left : placements.neighbours(Side.LEFT, gainNeeded() - beyondLeft)) {
            if (left.gain + beyondLeft < gainNeeded()) {
                break;
            }
            try (Meter remembered = meter.scope()) {
                push(new Link(left, k - left.editCount(), left.gain, insideGain, 0));
                while (!chain.isEmpty()) {
                    step(prospects, remembered);
                }
                mostEditsLeft.clear();
            }
        }
    }

    /** Lengthens the chain by its last link's next successor; with none left, ends it in every way and backs up. */
    private void step(Prospects prospects, Meter remembered) {
        Link last = chain.get(chain.size() - 1);
        long needed = gainNeeded() - last.gain;
        while (last.next < inside.size() && last.unclaimed + rights.get(0).gain >= needed) {
            int index = last.next++;
            Placement next = inside.get(index);
            meter.tick(6);
            if (next.start >= last.editBefore
                    || (next.start >= last.placement.end && prospects.fromHereOn(index, last.editsLeft) < needed)) {
                break;
            }
            int edits = used.get(next.word) ? Placement.CLASH : next.editsAfter(last.placement);
            boolean allowed = last.allows(next, edits);
            if (edits == 0) {
                last.editBefore = Math.min(last.editBefore, next.end);
            }
            int editsLeft = last.editsLeft - edits;
            if (allowed && prospects.through(index, editsLeft) >= needed && isNew(index, editsLeft, remembered)) {
                long unclaimed = last.unclaimed - Math.max(0, next.gain);
                push(new Link(next, editsLeft, last.gain + next.gain, unclaimed, index + 1));
                return;
            }
        }
        endChain(last);
        chain.remove(chain.size() - 1);
        if (last.placement.word != NO_WORD) {
            used.clear(last.placement.word);
        }
    }

    private void push(Link link) {
        chain.add(link);
        if (link.placement.word != NO_WORD) {
            used.set(link.placement.word);
        }
    }

    // Chains with the same words and the same last placement end in windows of the same spans.
    private boolean isNew(int placement, int editsLeft, Meter remembered) {
        if (k < EDITS_WORTH_REMEMBERING || chain.size() < 2) {
            return true;
        }
        meter.tick(32 + used.length() / 64);
        State state = new State(placement, (BitSet) used.clone());
        Integer before = mostEditsLeft.get(state);
        if (before != null && before >= editsLeft) {
            return false;
        }
        long bytes = 128L + used.length() / 8;
        if (mostEditsLeft.size() < MOST_REMEMBERED && meter.budget().freeBytes() > 1024 * bytes) {
            remembered.reserve(before == null ? bytes : 0);
            mostEditsLeft.put(state, editsLeft);
        }
        return true;
    }

    private void endChain(Link last) {
        long needed = gainNeeded() - last.gain;
        for (Placement right : rights) {
            meter.tick(4);
            if (right.gain < needed) {
                return;
            }
            if ((right.word != NO_WORD && used.get(right.word))
                    || !last.allows(right, right.editsAfter(last.placement))) {
                continue;
            }
            meter.tick(16 + 4L * chain.size());
            Placement[] whole = new Placement[chain.size() + 1];
            for (int i = 0; i < chain.size(); i++) {
                whole[i] = chain.get(i).placement;
            }
            whole[chain.size()] = right;
            Window window = placements.window(whole);
            if (Prices.toLetters(window.bound(placements.prices())) < sink.cutoff()) {
                sink.accept(window);
                needed = gainNeeded() - last.gain;
            }
        }
    }
}

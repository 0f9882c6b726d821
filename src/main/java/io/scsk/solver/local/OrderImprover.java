package io.scsk.solver.local;

import io.scsk.solver.overlap.OverlapGraph;
import io.scsk.solver.run.Meter;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Iterated local search on an order of pieces. A random exchange shakes the order, improving exchanges settle it again,
 * and the round is undone if overlap was lost. Ties are kept, which lets it drift across the wide plateaus of this
 * problem. The overlap graph supplies the candidate successors, so there is no matrix.
 */
final class OrderImprover {
    private static final int CANDIDATES = 8;
    private static final int MOST_SHAKES = 3;

    /** Stretches up to this long are tried whatever their overlaps: that is how a loop is opened elsewhere. */
    private static final int SHORT_STRETCH = 5;

    private final OverlapGraph graph;

    /** An extra item that overlaps nothing, where the cycle is cut into a superstring. */
    private final int edge;

    private final Tour tour;
    private final int[] overlapWithNext;
    private final SplittableRandom random = new SplittableRandom(1);
    private final int[] unsettled;
    private final boolean[] isUnsettled;
    private final int[] firstChoices = new int[2 * CANDIDATES];
    private final int[] secondChoices = new int[2 * CANDIDATES];
    private final Meter meter;
    private int unsettledCount;

    /** The exchanges of this round, as triples. */
    private int[] log = new int[48];

    private int logged;
    private long gained;

    OrderImprover(OverlapGraph graph, int[] order, Meter meter) {
        this.graph = graph;
        this.meter = meter;
        edge = order.length;
        meter.reserve(5L * edge);
        int[] cycle = Arrays.copyOf(order, edge + 1);
        cycle[edge] = edge;
        tour = new Tour(cycle, meter);
        overlapWithNext = meter.ints(edge + 1);
        unsettled = meter.ints(edge + 1);
        isUnsettled = new boolean[edge + 1];
        for (int item = 0; item <= edge; item++) {
            relink(item);
        }
        gained = 0;
    }

    int[] order() {
        return tour.orderAfter(edge);
    }

    /** Works for about this many steps, and returns whether the order became shorter. */
    boolean improve(long steps) {
        long before = gained;
        long untilStep = meter.steps() + steps;
        settle(untilStep);
        while (meter.steps() < untilStep && edge >= 3) {
            long start = gained;
            logged = 0;
            for (int shakes = 1 + random.nextInt(MOST_SHAKES), item = random.nextInt(edge + 1); shakes > 0; shakes--) {
                item = shake(item);
            }
            settle(Long.MAX_VALUE);
            if (gained < start) {
                undo();
            }
        }
        return gained > before;
    }

    private void settle(long untilStep) {
        while (unsettledCount > 0 && meter.steps() < untilStep) {
            int item = unsettled[--unsettledCount];
            isUnsettled[item] = false;
            improveFrom(item);
        }
    }

    private void undo() {
        for (int i = logged - 3; i >= 0; i -= 3) {
            exchange(log[i], log[i + 2], log[i + 1]);
        }
        while (unsettledCount > 0) {
            isUnsettled[unsettled[--unsettledCount]] = false;
        }
    }

    /** Makes a plausible exchange at an item, good or not, and returns an item near the change. */
    private int shake(int a) {
        meter.tick(16);
        int b = randomPredecessor(a, a, 0);
        if (tour.distance(a, b) == edge) {
            return b;
        }
        int c = randomPredecessor(b, a, tour.distance(a, b));
        exchange(a, b, c);
        return tour.after(c, random.nextInt(3));
    }

    /**
     * An item more than {@code beyond} steps after {@code origin}, at best one whose follower overlaps {@code item}.
     */
    private int randomPredecessor(int item, int origin, int beyond) {
        int found = candidates(item, 0, firstChoices);
        if (found > 0) {
            int chosen = tour.previous(firstChoices[2 * random.nextInt(found)]);
            if (tour.distance(origin, chosen) > beyond) {
                return chosen;
            }
        }
        return tour.after(origin, beyond + 1 + random.nextInt(edge - beyond));
    }

    /** Makes the first exchange that gives {@code a} a better follower and gains overlap in all. */
    private void improveFrom(int a) {
        int firsts = candidates(a, overlapWithNext[a], firstChoices);
        for (int i = 0; i < firsts; i++) {
            int b = tour.previous(firstChoices[2 * i]);
            int toB = tour.distance(a, b);
            int credit = firstChoices[2 * i + 1] - overlapWithNext[a] - overlapWithNext[b];
            if (toB > 0 && complete(a, b, credit)) {
                return;
            }
        }
    }

    /** Looks for the third cut of an exchange whose first new link has left this much credit. */
    private boolean complete(int a, int b, int credit) {
        int toB = tour.distance(a, b);
        int seconds = candidates(b, -credit, secondChoices);
        for (int j = 0; j < seconds + Math.min(SHORT_STRETCH, edge - toB); j++) {
            int c = j < seconds ? tour.previous(secondChoices[2 * j]) : tour.after(b, j - seconds + 1);
            if (tour.distance(a, c) > toB) {
                int second = j < seconds ? secondChoices[2 * j + 1] : overlap(b, tour.next(c));
                if (credit + second - overlapWithNext[c] + overlap(c, tour.next(a)) > 0) {
                    exchange(a, b, c);
                    return true;
                }
            }
        }
        return false;
    }

    /** Fills in pairs of a follower and its overlap, longest first and above {@code least}. Returns how many. */
    private int candidates(int item, int least, int[] pairs) {
        int found = 0;
        int node = item == edge ? 0 : graph.end(item);
        for (; graph.length(node) > least && found < CANDIDATES; node = graph.suffix(node)) {
            int count = graph.piecesStarting(node);
            int take = Math.min(count, CANDIDATES - found);
            int shift = take < count ? random.nextInt(count) : 0;
            meter.tick(4 + 6L * take);
            for (int i = 0; i < take; i++) {
                int follower = graph.firstPiece(node) + (shift + i) % count;
                if (node == 0 && i == 0) {
                    follower = edge;
                }
                if (follower != item && !isListed(follower, pairs, found)) {
                    pairs[2 * found] = follower;
                    pairs[2 * found++ + 1] = graph.length(node);
                }
            }
            if (node == 0) {
                break;
            }
        }
        return found;
    }

    private static boolean isListed(int follower, int[] pairs, int count) {
        for (int i = 0; i < count; i++) {
            if (pairs[2 * i] == follower) {
                return true;
            }
        }
        return false;
    }

    private int overlap(int from, int to) {
        return from == edge || to == edge ? 0 : graph.overlap(from, to, meter);
    }

    private void exchange(int a, int b, int c) {
        tour.exchange(a, b, c, meter);
        relink(a);
        relink(b);
        relink(c);
        if (logged == log.length) {
            meter.reserve(4L * logged);
            log = Arrays.copyOf(log, 2 * logged);
        }
        log[logged++] = a;
        log[logged++] = b;
        log[logged++] = c;
    }

    private void relink(int item) {
        int overlap = overlap(item, tour.next(item));
        gained += overlap - overlapWithNext[item];
        overlapWithNext[item] = overlap;
        if (!isUnsettled[item]) {
            isUnsettled[item] = true;
            unsettled[unsettledCount++] = item;
        }
    }
}

package io.scsk.solver.bnb;

/**
 * A set of network nodes that holds both ends of some pieces, no single end of any, and not node 0. A superstring's
 * walk visits those pieces and returns to node 0, so it uses at least one of the arcs that leave the set.
 */
final class Cut {
    final int[] leavingArcs;

    /** In ascending order. */
    final int[] pieces;

    /** The rounds since the cut last mattered to the optimum. */
    int idleRounds;

    Cut(int[] leavingArcs, int[] pieces) {
        this.leavingArcs = leavingArcs;
        this.pieces = pieces;
    }

    long bytes() {
        return 64 + 4L * (leavingArcs.length + pieces.length);
    }
}

package io.scsk.solver.bnb;

import io.scsk.solver.run.Meter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Chooses the arc to branch on by how far both its branches raise the bound. An arc's rises are measured by a few
 * pivots the first time that it is fractional, and remembered from then on.
 */
final class Brancher {
    private static final double WHOLE = 1e-5;
    private static final int MOST_TRIALS = 6;

    private static final double SMALLEST_RISE = 1e-2;

    /** The rise in the bound for each unit by which the flow is pushed down, and up. */
    private record Rises(double down, double up) {}

    private record Candidate(int arc, double flow, double promise) {
        double fraction() {
            return flow - Math.floor(flow);
        }
    }

    private final Relaxation flows;
    private final Meter meter;
    private final Map<Integer, Rises> known = new HashMap<>();

    Brancher(Relaxation flows, Meter meter) {
        this.flows = flows;
        this.meter = meter;
    }

    /** An arc, and the highest flow of its lower branch. */
    record Choice(int arc, int below) {}

    /** At an optimum of the relaxation. Trials move the relaxation off that optimum. */
    Optional<Choice> choose(boolean withTrials) {
        List<Candidate> candidates = fractionalArcs();
        if (candidates.isEmpty()) {
            return anyOpenArc();
        }
        double objective = flows.objective();
        Candidate best = candidates.get(0);
        double bestScore = 0;
        int trials = withTrials ? MOST_TRIALS : 0;
        for (Candidate candidate : candidates) {
            Rises rises = known.get(candidate.arc);
            if (rises == null && trials-- > 0) {
                int below = (int) candidate.flow;
                double down = flows.objectiveWithin(candidate.arc, 0, below, objective + 2) - objective;
                double up =
                        flows.objectiveWithin(candidate.arc, below + 1, Integer.MAX_VALUE, objective + 2) - objective;
                rises = new Rises(down / candidate.fraction(), up / (1 - candidate.fraction()));
                meter.reserve(96);
                known.put(candidate.arc, rises);
            }
            double score = rises == null
                    ? 0
                    : Math.max(SMALLEST_RISE, rises.down * candidate.fraction())
                            * Math.max(SMALLEST_RISE, rises.up * (1 - candidate.fraction()));
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return Optional.of(new Choice(best.arc, (int) best.flow));
    }

    /** The most promising first: far from whole, and at a long overlap. */
    private List<Candidate> fractionalArcs() {
        Network network = flows.network();
        List<Candidate> candidates = new ArrayList<>();
        meter.tick(network.arcs());
        for (int arc = 1; arc < network.arcs(); arc++) {
            double distance = Math.abs(flows.flow(arc) - Math.rint(flows.flow(arc)));
            if (distance > WHOLE) {
                candidates.add(new Candidate(arc, flows.flow(arc), distance * (1 + network.saving(arc))));
            }
        }
        candidates.sort(Comparator.comparingDouble(candidate -> -candidate.promise));
        return candidates;
    }

    // Only rounding errors can leave a branch open whose flows are all whole.
    private Optional<Choice> anyOpenArc() {
        for (int arc = 1; arc < flows.network().arcs(); arc++) {
            if (flows.lowest(arc) < flows.highest(arc)) {
                return Optional.of(new Choice(arc, Math.min((int) Math.rint(flows.flow(arc)), flows.highest(arc) - 1)));
            }
        }
        return Optional.empty();
    }
}

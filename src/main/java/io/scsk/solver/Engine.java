package io.scsk.solver;

import java.util.Arrays;
import java.util.Optional;

/** The exact method that a solve uses. */
public enum Engine {
    /** Picks and combines the other two by their predicted cost. */
    AUTO("auto"),
    /** Dynamic programming over subsets: a cost known in advance, for up to about 28 strings. */
    SUBSET_DP("subset-dp"),
    /** Search on the cycle-cover bound, for instances of any size. */
    BRANCH_AND_BOUND("branch-and-bound");

    private final String id;

    Engine(String id) {
        this.id = id;
    }

    /** The name in messages and on the command line. */
    public String id() {
        return id;
    }

    public static Optional<Engine> byId(String id) {
        return Arrays.stream(values()).filter(engine -> engine.id.equals(id)).findFirst();
    }
}

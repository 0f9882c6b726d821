package io.scsk.bench.solver;

/** What one solver found, and how long it took. The optimum lies between the bound and the length. */
record Run(int length, int lowerBound, double seconds) {
    static double secondsSince(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    boolean proved() {
        return length == lowerBound;
    }

    boolean agreesWith(Run other) {
        return lowerBound <= other.length && other.lowerBound <= length;
    }

    /** The distance from the bound to the length, as a fraction of the bound. */
    double gap() {
        return (length - (double) lowerBound) / lowerBound;
    }
}

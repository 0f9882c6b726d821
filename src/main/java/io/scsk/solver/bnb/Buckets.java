package io.scsk.solver.bnb;

import io.scsk.solver.run.Meter;
import java.util.function.IntUnaryOperator;

/** The numbers below a count, grouped by a key and ascending within each group. */
final class Buckets {
    private final int[] start;
    private final int[] items;

    /** Items with a negative key are left out. */
    Buckets(int keys, int count, IntUnaryOperator keyOf, Meter meter) {
        start = meter.ints(keys + 2);
        int[] key = meter.ints(count);
        meter.tick(2L * count);
        for (int item = 0; item < count; item++) {
            key[item] = keyOf.applyAsInt(item);
            if (key[item] >= 0) {
                start[key[item] + 2]++;
            }
        }
        for (int k = 2; k < start.length; k++) {
            start[k] += start[k - 1];
        }
        items = meter.ints(start[keys + 1]);
        for (int item = 0; item < count; item++) {
            if (key[item] >= 0) {
                items[start[key[item] + 1]++] = item;
            }
        }
    }

    int from(int key) {
        return start[key];
    }

    int to(int key) {
        return start[key + 1];
    }

    int item(int slot) {
        return items[slot];
    }
}
